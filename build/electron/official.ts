import { extract } from '@electron-internal/extract-zip';
import { downloadArtifact, initializeProxy } from '@electron/get';
import publishedChecksums from 'electron/checksums.json';
import { join } from 'node:path';

/** Downloads a release and checks it against the checksums that ship in the `electron` package. */
export async function unpackOfficial(
  version: string,
  scratch: string,
  checksums: Record<string, string> = publishedChecksums,
): Promise<string> {
  if (process.env.HTTPS_PROXY ?? process.env.https_proxy) initializeProxy();
  const archive = await downloadArtifact({ version, artifactName: 'electron', checksums, cacheRoot: scratch });
  const folder = join(scratch, 'electron');
  await extract(archive, { dir: folder });
  return folder;
}
