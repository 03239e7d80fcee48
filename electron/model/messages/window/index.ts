import { uiMessages } from './ui';

export const windowMessages = { ...uiMessages };
