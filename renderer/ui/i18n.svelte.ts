import { formatBytes, formatCount, formatDate, formatDuration, formatRate } from '../../electron/model/format';
import { say, type Language, type Message, type MessageId, type MessageValues } from '../../electron/model/messages';

/** Whatever calls the functions below is drawn again when the language changes. */
export const i18n = $state<{ language: Language }>({ language: 'en' });

export const tell = (message: Message): string => say(message, i18n.language);
export const t = (id: MessageId, values?: MessageValues): string => tell({ id, values });
export const bytes = formatBytes;
export const rate = formatRate;
export const count = formatCount;
export const date = (time: number): string => formatDate(time, i18n.language);
export const duration = (seconds: number): string => formatDuration(seconds, i18n.language);
