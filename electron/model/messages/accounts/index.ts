import { problemsMessages } from './problems';
import { secretsMessages } from './secrets';

export const accountsMessages = { ...problemsMessages, ...secretsMessages };
