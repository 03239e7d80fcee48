import type { Hoist } from '../../app/hoist';
import type { Events } from '../../model/ipc';
import type { Language } from '../../model/messages';
import type { SystemDialogs } from '../dialogs';
import type { WindowQueue } from '../queue/window-queue';

/** All that a handler may use. Tests replace what needs Electron, and run handlers in plain Node. */
export interface HandlerContext {
  hoist: Hoist;
  queue: WindowQueue;
  emit<Name extends keyof Events>(event: Name, payload: Events[Name]): void;
  language(): Language;
  dialogs: SystemDialogs;
  /** Resolves once the text is on the clipboard. */
  copy(text: string): Promise<void>;
}
