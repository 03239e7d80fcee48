import { hasLink } from '../../electron/model/links';
import type { Problem } from '../../electron/model/problem';
import {
  countOf,
  FINISHED_STATES,
  TASK_STATES,
  type JobSummary,
  type QueueRow,
  type TaskState,
} from '../../electron/model/queue';
import { describeMissing } from '../history/receipt-facts';
import { secondsUntil } from '../ui/clock';
import { duration, rate, t, tell } from '../ui/i18n.svelte';
import type { Tone } from '../ui/types';

/** A task's state, told more exactly for one that is ready, queued or done. */
export type StatusKind =
  | Exclude<TaskState, 'queued'>
  | 'blocked'
  | 'secret'
  | 'waiting'
  | 'held'
  | 'sending'
  | 'finishing'
  | 'retrying'
  | 'warned'
  | 'incomplete';

interface RowStatus {
  kind: StatusKind;
  tone: Tone;
  label: string;
  detail?: string;
  /** From 0 to 1, for a file that is partly sent. */
  progress?: number;
}

export function nextTry(at: number): string {
  const seconds = secondsUntil(at);
  return seconds > 0 ? t('row.nextTry', { time: duration(seconds) }) : t('row.tryingNow');
}

function problemText({ field, message }: Problem): string {
  if (field === 'key' || field === 'size' || field === 'file') return tell(message);
  return t('panel.setting', { name: t(`option.${field}`), value: tell(message) });
}

function status(kind: StatusKind, tone: Tone, details: (string | false | undefined)[] = []): RowStatus {
  return { kind, tone, label: t(`row.${kind}`), detail: details.filter(Boolean).join(' · ') || undefined };
}

function queuedStatus({ kind, activity, size, sentBytes }: QueueRow, held: boolean): RowStatus {
  if (!activity) return held ? status('held', 'warning') : status('waiting', 'neutral');
  const { phase, retry, bytesPerSecond, secondsLeft } = activity;
  const label = t(kind === 'upload' ? 'row.sending' : `row.sending.${kind}`);
  if (phase === 'finishing') return { ...status('finishing', 'accent'), ...(kind === 'delete' && { label }) };
  if (phase === 'retrying')
    return status('retrying', 'warning', retry && [nextTry(retry.at), tell(retry.reason.message)]);
  const details = [
    bytesPerSecond > 0 && rate(bytesPerSecond),
    secondsLeft !== undefined && t('status.left', { time: duration(secondsLeft) }),
  ];
  return { ...status('sending', 'accent', details), label, progress: size && Math.min(1, sentBytes / size) };
}

export function hasLinks({ state, job }: QueueRow): boolean {
  return job ? TASK_STATES.some((each) => job.counts[each] > 0 && hasLink(each)) : hasLink(state);
}

export function jobTitle({ name }: QueueRow, { isFolder, counts, sync }: JobSummary): string {
  if (sync) return `${sync.folderName}/${isFolder ? name : ''}`;
  return isFolder ? name : t('grid.job.andMore', { name, count: countOf(counts, TASK_STATES) - 1 });
}

/** What matters most about a job comes first, and every other count follows. */
function jobStatus(
  { size, sentBytes, kind }: QueueRow,
  { counts, blocked, excluded, sync }: JobSummary,
  held: boolean,
): RowStatus {
  const total = countOf(counts, TASK_STATES);
  const done = countOf(counts, FINISHED_STATES);
  const { failed, skipped, cancelled } = counts;
  const others = Object.entries({ failed, blocked, cancelled, skipped, excluded }).map(
    ([name, count]) => count > 0 && t(`status.${name as 'failed'}`, { count }),
  );
  if (sync?.unchanged) others.push(t('syncPreview.unchanged', { count: sync.unchanged }));
  const details = [
    done < total && done > 0 ? t('status.progress', { done, total }) : t('grid.job.count', { count: total }),
    ...others,
  ];
  const progress = size > 0 ? Math.min(1, sentBytes / size) : done / total;
  if (counts.queued > 0 && held) return status('held', 'warning', details);
  if (counts.queued > 0) {
    const label = t(kind === 'upload' ? 'row.sending' : `row.sending.${kind}`);
    return { ...status('sending', 'accent', details), label, progress };
  }
  if (counts.conflict > 0) return status('conflict', 'warning', details);
  if (counts.paused > 0) return { ...status('paused', 'neutral', details), progress };
  if (failed > 0)
    return {
      ...status('failed', 'danger', [details[0], ...others.slice(1)]),
      label: t('status.failed', { count: failed }),
    };
  if (counts.ready > blocked) return status('ready', 'neutral', details);
  if (blocked > 0)
    return {
      ...status('blocked', 'danger', [details[0], ...others.slice(2)]),
      label: t('status.blocked', { count: blocked }),
    };
  if (cancelled > 0) return status('cancelled', 'neutral', details);
  return skipped === total ? status('skipped', 'neutral', details.slice(0, 1)) : status('uploaded', 'success', details);
}

/** A row's state in words. `held` says that its bucket is on hold. */
export function rowStatus(row: QueueRow, held = false): RowStatus {
  if (row.job) return jobStatus(row, row.job, held);
  const { failure, problems, warnings } = row;
  const reason = failure && tell(failure.message);
  switch (row.state) {
    case 'ready':
      if (row.looksSecret) return status('secret', 'warning', [t('row.secret.short')]);
      if (problems[0]) return status('blocked', 'danger', [problemText(problems[0])]);
      return warnings[0] ? status('ready', 'warning', [tell(warnings[0])]) : status('ready', 'neutral');
    case 'queued':
      return queuedStatus(row, held);
    case 'paused':
      return { ...status('paused', 'neutral'), progress: row.sentBytes > 0 ? row.sentBytes / row.size : undefined };
    case 'conflict':
      return status('conflict', 'warning', [t('row.conflict.short')]);
    case 'deleted':
    case 'undeleted':
    case 'restoring':
    case 'restored':
      return status(row.state, 'success');
    case 'copied':
    case 'moved':
    case 'updated':
    case 'downloaded':
    case 'uploaded': {
      if (row.missingOptions) return status('incomplete', 'warning', [describeMissing(row.missingOptions)]);
      if (warnings[0]) return status('warned', 'warning', [tell(warnings[0])]);
      const checks = row.receipt?.verified.map((check) => t(`row.check.${check}`)) ?? [];
      return status(row.state, 'success', [checks.join(' + ') || t('row.check.none')]);
    }
    case 'failed':
      return status('failed', 'danger', [reason, failure?.code, failure?.requestId]);
    case 'skipped':
      return warnings[0] ? status('skipped', 'warning', [tell(warnings[0])]) : status('skipped', 'neutral', [reason]);
    case 'cancelled':
      return status('cancelled', 'neutral', [reason]);
  }
}
