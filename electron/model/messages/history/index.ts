import { receiptMessages } from './receipt';
import { viewMessages } from './view';

export const historyMessages = { ...receiptMessages, ...viewMessages };
