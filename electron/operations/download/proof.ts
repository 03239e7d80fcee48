import type { ContentDigest, HashPlan } from '../../disk/content-hash';
import { inParallel } from '../../flow/in-parallel';
import { sameEtag } from '../../model/history';
import { message } from '../../model/messages';
import type { ObjectHead } from '../../model/objects';
import { MiB } from '../../model/providers/base';
import type { Check, Receipt } from '../../model/receipt';
import { etagIsMd5, MD5_ETAG } from '../../protocol/etag';
import { storedMd5 } from '../sync/metadata';
import { multipartEtag } from '../upload/proof';
import { damaged } from './failures';
import type { Source } from './source';

/** What Hoist and the AWS tools, rclone, MinIO's client, s3cmd and others cut by. */
const USUAL_PART_SIZES = [8, 5, 16, 15, 10, 50, 64, 100, 128].map((size) => size * MiB);
const MOST_PARTS = 10_000;

/** Hashes the same bytes anew. Bytes that went down a pipe have none. */
export type Rehash = (plan: HashPlan) => Promise<ContentDigest>;

export function evenParts(size: number, partSize: number): number[] {
  return Array.from({ length: Math.ceil(size / partSize) }, (_, index) => Math.min(partSize, size - index * partSize));
}

/** Undefined unless the store tells every size, and they add up. */
async function askPartSizes(source: Source, size: number, count: number): Promise<number[] | undefined> {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  const sizes = await inParallel(numbers, async (number) => (await source.partSize(number, size)) ?? NaN);
  return sizes.reduce((sum, each) => sum + each, 0) === size ? sizes : undefined;
}

/** What an object offers to check its bytes against. */
export class Proof {
  readonly plan: HashPlan;

  /** `partsAre` is how the part sizes were learnt: `assumed` ones follow from the first, which the store told. */
  private constructor(
    private readonly source: Source,
    readonly head: ObjectHead,
    partSizes: number[] = [],
    private readonly partsAre: 'known' | 'assumed' | 'guessed' = 'guessed',
  ) {
    const md5 = /^[\da-f]{32}$/i.test(head.etag ?? '') || storedMd5(head) !== undefined;
    this.plan = { md5, crc64: source.client.provider.crc64 && head.crc64 !== undefined, partSizes };
  }

  /** Asks the store for part sizes, so the caller must not hold a connection. */
  static async of(source: Source, head: ObjectHead): Promise<Proof> {
    const { size } = head;
    const count = Number(MD5_ETAG.exec(head.etag ?? '')?.[1]?.slice(1));
    if (!(count > 0 && count <= MOST_PARTS && size > 0)) return new Proof(source, head);
    // An ETag that matches counts even where the provider does not define it, but then a mismatch says nothing.
    const isDefined = etagIsMd5(source.client.provider, head);
    if (count === 1) return new Proof(source, head, [size], isDefined ? 'known' : 'guessed');
    const fits = (partSize = 0): boolean => Math.ceil(size / partSize) === count;
    const first = isDefined ? await source.partSize(1, size) : undefined;
    if (first && fits(first)) return new Proof(source, head, evenParts(size, first), 'assumed');
    if (first) return new Proof(source, head, await askPartSizes(source, size, count), 'known');
    const { partSize } = source.context.dependencies;
    const guess = [partSize, ...USUAL_PART_SIZES, Math.ceil(size / count / MiB) * MiB].find(fits);
    return new Proof(source, head, guess ? evenParts(size, guess) : []);
  }

  /** The checks that hold. Throws if the bytes are not the object's. */
  async check(digest: ContentDigest, rehash?: Rehash): Promise<Check[]> {
    const { head, plan } = this;
    const checks: Check[] = ['size'];
    if (plan.crc64 && digest.crc64 !== head.crc64) throw damaged('CRC-64');
    if (plan.crc64) checks.push('crc64');
    const etagHolds = await this.etagHolds(digest, rehash);
    if (etagHolds) checks.push('etag');
    // OSS gives appended and posted objects an ETag that only looks like an MD5, so a CRC that held outranks it.
    else if (etagHolds === false && !plan.crc64) throw damaged('ETag');
    const md5 = storedMd5(head);
    if (md5 === undefined) return checks;
    if (md5 === digest.md5) return [...checks, 'stored-md5'];
    if (checks.length === 1) throw damaged('MD5');
    // Metadata can outlive the content that it described.
    this.source.context.warn(message('download.staleDigest'));
    return checks;
  }

  async receipt(digest: ContentDigest, rehash?: Rehash): Promise<Receipt> {
    const verified = await this.check(digest, rehash);
    if (verified.length === 1 && this.head.size > 0) this.source.context.warn(message('download.sizeOnly'));
    const { status, url, etag, versionId, crc64, encryption, storageClass, requestId } = this.head;
    return { status, url, etag, versionId, crc64, encryption, storageClass, requestId, verified };
  }

  /** Undefined where the ETag says nothing about the bytes. */
  private async etagHolds({ md5, partMd5s }: ContentDigest, rehash?: Rehash): Promise<boolean | undefined> {
    const { head, source, plan } = this;
    if (!head.etag?.includes('-')) {
      if (md5 && sameEtag(head.etag, md5)) return true;
      return etagIsMd5(source.client.provider, head) ? false : undefined;
    }
    if (plan.partSizes.length === 0) return undefined;
    if (sameEtag(head.etag, multipartEtag(partMd5s))) return true;
    if (this.partsAre !== 'assumed') return this.partsAre === 'known' ? false : undefined;
    const partSizes = await askPartSizes(source, head.size, plan.partSizes.length);
    if (partSizes?.every((size, index) => size === plan.partSizes[index])) return false;
    if (!partSizes || !rehash) return undefined;
    return sameEtag(head.etag, multipartEtag((await rehash({ md5: false, crc64: false, partSizes })).partMd5s));
  }
}
