import { accountMessages } from './account';
import { networkMessages } from './network';
import { objectMessages } from './object';
import { passMessages } from './pass';

export const errorsMessages = { ...accountMessages, ...networkMessages, ...objectMessages, ...passMessages };
