import type { Message } from './messages';
import type { OptionName } from './options/schema';

/** Why a file cannot start, tied to the field that mends it. */
export interface Problem {
  field: OptionName | 'key' | 'size' | 'file';
  message: Message;
}
