import { browserMessages } from './browser';
import { downloadMessages } from './downloads';
import { objectMessages } from './object';

export const bucketsMessages = { ...browserMessages, ...downloadMessages, ...objectMessages };
