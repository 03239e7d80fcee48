import { copyLinks } from '../../app/copy-links';
import type { LinkTarget } from '../../app/links';
import type { Handlers } from '../../model/ipc/call';
import type { linksCalls, LinkSource } from '../../model/ipc/links';
import { hasLink } from '../../model/links';
import { HistoryTable } from '../../store/history';
import { linkTargetsOf } from '../queue/presenter';
import type { HandlerContext } from './context';

export function linksHandlers(context: HandlerContext): Handlers<typeof linksCalls> {
  const { database, linkBases } = context.hoist.local;

  async function targetsOf(source: LinkSource): Promise<LinkTarget[]> {
    if ('rows' in source) return linkTargetsOf(context.queue, source.rows);
    if ('objects' in source) {
      const { accountId, bucket, objects } = source;
      return objects.map(({ key, versionId }) => ({ accountId, bucket, key, versionId }));
    }
    const entries = await new HistoryTable(database).find({ ids: source.entryIds }, Infinity);
    return entries.filter(({ status }) => hasLink(status));
  }

  return {
    'links.copy': async ({ source, style, seconds }) => copyLinks(context, await targetsOf(source), style, seconds),
    'links.bases': () => linkBases.list(),
    'links.saveBase': (base) => linkBases.save(base),
    'links.removeBase': (place) => linkBases.remove(place),
  };
}
