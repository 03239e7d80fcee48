import type { UploadOptions } from '../../electron/model/options/schema';
import type { QueueRow } from '../../electron/model/queue';
import { t } from '../ui/i18n.svelte';

/** A few words for each option that sets a file apart, the most important first. Public access has its own mark. */
export function optionBadges(options: UploadOptions, isPublic: boolean): string[] {
  const { metadata = [], tags = [], grants = [] } = options;
  const badges = [
    !isPublic && options.acl,
    !isPublic && grants.length > 0 && t('badge.grants', { count: grants.length }),
    options.storageClass?.replace(/^STANDARD_/, ''),
    options.sse && (/kms/i.test(options.sse) ? 'KMS' : options.sse),
    options.customerKey && 'SSE-C',
    (options.lockMode || options.legalHold) && t('badge.locked'),
    options.expiresDays !== undefined && t('badge.expires', { days: options.expiresDays }),
    options.websiteRedirect && t('badge.redirect'),
    options.cacheControl,
    options.contentEncoding,
    (options.contentDisposition || options.contentLanguage || options.expires) && t('badge.headers'),
    metadata.length > 0 && t('badge.metadata'),
    tags.length > 0 && t('badge.tags', { count: tags.length }),
    options.method === 'post' && 'POST',
  ];
  return badges.filter((badge): badge is string => !!badge);
}

/** A job's row, or a lone task's, says what kind it is. Beneath a job's row that would only repeat it. */
export function badgesOf(row: QueueRow): string[] {
  if (row.kind === 'upload') return optionBadges(row.options.values, row.isPublic);
  return row.namedAbove === undefined ? [t(`badge.${row.kind}`)] : [];
}
