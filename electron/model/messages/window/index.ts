import { frameMessages } from './frame';
import { gridMessages } from './grid';
import { settingsMessages } from './settings';
import { statusMessages } from './status';
import { uiMessages } from './ui';

export const windowMessages = {
  ...frameMessages,
  ...gridMessages,
  ...settingsMessages,
  ...statusMessages,
  ...uiMessages,
};
