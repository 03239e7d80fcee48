import { checkMessages } from './checks';
import { fieldMessages } from './fields';
import { libraryMessages } from './library';
import { panelMessages } from './panel';

export const optionsMessages = { ...checkMessages, ...fieldMessages, ...libraryMessages, ...panelMessages };
