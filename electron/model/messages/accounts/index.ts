import { formMessages } from './form';
import { importMessages } from './import';
import { problemsMessages } from './problems';
import { secretsMessages } from './secrets';
import { testMessages } from './test';

export const accountsMessages = {
  ...formMessages,
  ...importMessages,
  ...problemsMessages,
  ...secretsMessages,
  ...testMessages,
};
