import { checkMessages } from './checks';
import { fieldMessages } from './fields';

export const optionsMessages = { ...checkMessages, ...fieldMessages };
