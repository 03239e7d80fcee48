export const CALL_CHANNEL = 'hoist:call';
export const EVENT_CHANNEL = 'hoist:event';
