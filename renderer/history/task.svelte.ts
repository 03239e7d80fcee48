import { onMount } from 'svelte';
import type { HistoryFilter } from '../../electron/model/history';
import { call, on } from '../bridge';

export type TaskName = 'verify' | 'export' | 'clear';

/** Which entries a task covers, and how they were chosen. */
export interface Scope {
  filter: HistoryFilter;
  kind: 'selected' | 'matching' | 'all';
}

/** Follows the long task of a dialog, and stops it when the dialog goes. Call it while the dialog is being set up. */
export function followTask(): { readonly done: number } {
  const progress = $state({ done: 0 });
  onMount(() => {
    const stopListening = on('history.progress', (done) => (progress.done = done));
    return () => {
      stopListening();
      void call('history.stop');
    };
  });
  return progress;
}
