import type { ObjectAddress } from '../../electron/model/objects';
import { app } from '../app.svelte';
import { call } from '../bridge';
import { date, t } from '../ui/i18n.svelte';

/** Copies the plain URL or, given a time, a signed link, and says who can use it. */
export async function copyLink(object: ObjectAddress & { accountId: string }, seconds?: number): Promise<void> {
  await call('buckets.copyLink', { ...object, seconds });
  app.toast(seconds ? t('bucket.linkCopied', { until: date(Date.now() + seconds * 1000) }) : t('bucket.urlCopied'));
}
