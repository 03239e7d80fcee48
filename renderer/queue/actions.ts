import ArrowUpFromLine from '@lucide/svelte/icons/arrow-up-from-line';
import ArrowUpToLine from '@lucide/svelte/icons/arrow-up-to-line';
import ArrowRightLeft from '@lucide/svelte/icons/arrow-right-left';
import Ban from '@lucide/svelte/icons/ban';
import Pause from '@lucide/svelte/icons/pause';
import Play from '@lucide/svelte/icons/play';
import RotateCw from '@lucide/svelte/icons/rotate-cw';
import type { Destination } from '../../electron/model/account';
import { hasCode } from '../../electron/model/failure';
import type { QueueRow, Rows, TaskState } from '../../electron/model/queue';
import { app } from '../app.svelte';
import { call } from '../bridge';
import { browse } from '../buckets/places';
import { hasLocalFile } from '../history/receipt-facts';
import { linkActions } from '../links/copy';
import { flushEdits } from '../options/drafts';
import { t } from '../ui/i18n.svelte';
import { menuEntries, showMenu, type MenuItem } from '../ui/menu';
import type { Icon } from '../ui/types';
import { destination } from './destination/draft.svelte';
import { samePlace } from './destination/places';
import { queue } from './queue.svelte';
import { hasLinks } from './row-status';

/** What can be done to a row, and in which states. The first that fits is the row's own button. */
export const ACTIONS = {
  upload: { icon: ArrowUpFromLine, states: ['ready'] },
  pause: { icon: Pause, states: ['queued'] },
  resume: { icon: Play, states: ['paused'] },
  retry: { icon: RotateCw, states: ['failed', 'cancelled'] },
  cancel: { icon: Ban, states: ['queued', 'paused', 'conflict'] },
  moveToFront: { icon: ArrowUpToLine, states: ['ready', 'queued', 'paused'] },
  takeBack: { icon: ArrowRightLeft, states: ['ready', 'paused', 'failed', 'cancelled'] },
} satisfies Record<string, { icon: Icon; states: TaskState[] }>;
export type Action = keyof typeof ACTIONS;

const ACTION_NAMES = Object.keys(ACTIONS) as Action[];

function fits(action: Action, { state, job }: QueueRow): boolean {
  return job ? fitsAll(action, job.counts) : ACTIONS[action].states.some((other) => other === state);
}

export function fitsAnyRow(action: Action): boolean {
  return ACTIONS[action].states.some((state) => app.summary.counts[state] > 0);
}

/** Whether the action does anything to all of a job or of the queue. Retry then leaves cancelled rows alone. */
export function fitsAll(action: Action, counts = app.summary.counts): boolean {
  return ACTIONS[action].states.some((state) => counts[state] > 0 && (action !== 'retry' || state === 'failed'));
}

/** The destination that an upload keeps, if the bar shows another. */
export function ownDestination({ kind, destination }: QueueRow): Destination | undefined {
  const shown = app.settings.destination;
  return kind === 'upload' && !(shown && destination && samePlace(shown, destination)) ? destination : undefined;
}

export function mainAction(row: QueueRow): Action | undefined {
  const isBusy = row.job && row.job.counts.queued > 0;
  return isBusy ? 'pause' : ACTION_NAMES.find((action) => action !== 'takeBack' && fits(action, row));
}

/** Starts the ready ones among these rows, and says if any stayed behind. */
async function uploadReady(rows: Rows): Promise<void> {
  await destination.commit();
  try {
    const { blocked } = await call('queue.upload', { rows, view: queue.view });
    const show = { label: t('grid.show'), run: () => queue.narrow('blocked', '') };
    if (blocked > 0) app.toast(t('grid.blocked', { count: blocked }), show);
  } catch (error) {
    if (!hasCode(error, 'NoDestination')) throw error;
    destination.showProblem();
  }
}

export async function act(action: Action, rows: Rows): Promise<void> {
  await flushEdits();
  await (action === 'upload' ? uploadReady(rows) : call(`queue.${action}`, { rows }));
}

/** Opens the system's context menu for the selection, of which `row` is part. */
export function showRowMenu(row: QueueRow): Promise<void> {
  const rows = queue.selected;
  const isSeveral = queue.selection.size !== 1;
  const copy = (thing: string, text = ''): MenuItem => ({
    label: t('ui.copyThing', { thing }),
    disabled: isSeveral || !text,
    run: () => call('app.copy', { text }),
  });
  return showMenu([
    ...ACTION_NAMES.map((action) => ({
      label: t(`grid.action.${action}`),
      disabled: !(isSeveral ? fitsAnyRow(action) : fits(action, row)),
      run: () => act(action, rows),
    })),
    ...menuEntries({ 'grid.secret.allow': row.looksSecret && (() => call('queue.allowSecret', { rows })) }),
    '-',
    ...menuEntries(linkActions({ rows })).map((entry) => ({ ...entry, disabled: !isSeveral && !hasLinks(row) })),
    copy(t('grid.column.version'), row.receipt?.versionId),
    copy(t('grid.column.etag'), row.receipt?.etag),
    {
      label: t('history.showInBucket'),
      disabled: isSeveral || !!row.job || row.state !== 'uploaded',
      run: () => row.destination && browse({ ...row.destination, prefix: row.key }),
    },
    {
      label: t('grid.showInFolder'),
      disabled: isSeveral || !hasLocalFile(row),
      run: () => call('app.showInFolder', { path: row.path }),
    },
    '-',
    { label: t('grid.action.remove'), run: () => queue.remove(rows) },
  ]);
}
