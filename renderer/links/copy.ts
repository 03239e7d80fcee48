import type { LinkSource } from '../../electron/model/ipc/links';
import type { CopiedLinks, LinkFormat, LinkStyle } from '../../electron/model/links';
import { describeCopied, offersSigned } from '../../electron/model/links';
import { MAX_SHARE_SECONDS } from '../../electron/model/sharing';
import { app } from '../app.svelte';
import { call } from '../bridge';
import type { Fact } from '../ui/Facts.svelte';
import { date, t, tell } from '../ui/i18n.svelte';
import type { MenuActions } from '../ui/menu';

const DAY_SECONDS = 86_400;

/** What "Copy link" gives: the plain URL where it works, and else a signed one. */
export const WORKING_LINK: LinkStyle = { format: 'url', signs: 'if-private' };

export function describeLifetime(seconds: number): string {
  if (seconds % DAY_SECONDS === 0) return t('bucket.linkDays', { count: seconds / DAY_SECONDS });
  if (seconds % 3600 === 0) return t('bucket.linkHours', { count: seconds / 3600 });
  return t('bucket.linkMinutes', { count: Math.ceil(seconds / 60) });
}

export function lifetimeChoices(): { value: string; label: string }[] {
  return [900, 3600, DAY_SECONDS, MAX_SHARE_SECONDS].map((seconds) => ({
    value: String(seconds),
    label: describeLifetime(seconds),
  }));
}

export function tellCopied({
  source,
  format,
  copied,
}: {
  source: LinkSource;
  format: LinkFormat;
  copied: CopiedLinks;
}): void {
  const offer = { label: t('link.copySigned'), run: () => copyLinks(source, { format, signs: 'always' }) };
  app.toast(describeCopied(copied, date).map(tell).join(' '), offersSigned(copied) ? offer : undefined);
}

export async function copyLinks(source: LinkSource, style: LinkStyle, seconds?: number): Promise<void> {
  tellCopied({ source, format: style.format, copied: await call('links.copy', { source, style, seconds }) });
}

/** An object's address, whose button also says if strangers cannot open it. */
export function urlFact(url: string | undefined, source: LinkSource): Fact {
  const oncopy = (): Promise<void> => copyLinks(source, { format: 'url', signs: 'never' });
  return { label: t('receipt.url'), value: url, copy: true, oncopy };
}

/** For a context menu. */
export function linkActions(source: LinkSource): MenuActions {
  return {
    'bucket.copyLink': () => copyLinks(source, WORKING_LINK),
    'link.copy.url': () => copyLinks(source, { format: 'url', signs: 'never' }),
    'link.copy.markdown': () => copyLinks(source, { format: 'markdown', signs: 'never' }),
    'link.copy.html': () => copyLinks(source, { format: 'html', signs: 'never' }),
  };
}
