import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../model/ipc';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels';

const subscriptions = new Set<{ name: string; listener: (payload: never) => void }>();

ipcRenderer.on(EVENT_CHANNEL, (_event, name: string, payload: unknown) => {
  for (const subscription of [...subscriptions]) {
    if (subscription.name === name) subscription.listener(payload as never);
  }
});

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke(CALL_CHANNEL, name, input),
  on(name, listener) {
    const subscription = { name, listener };
    subscriptions.add(subscription);
    return () => void subscriptions.delete(subscription);
  },
  pathOf: (file) => webUtils.getPathForFile(file as File),
};

contextBridge.exposeInMainWorld('hoist', bridge);
