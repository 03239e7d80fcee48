import type { LinkSource } from '../../electron/model/ipc/links';
import { STANDARD_INPUT, type TaskKind } from '../../electron/model/job';
import type { MessageId } from '../../electron/model/messages';
import { OPTION_NAMES, type OptionName, type UploadOptions } from '../../electron/model/options/schema';
import { namingOptions, type ConfirmedEncryption, type Receipt } from '../../electron/model/receipt';
import { urlFact } from '../links/copy';
import { describeValue } from '../options/describe';
import type { Fact } from '../ui/Facts.svelte';
import { bytes, t, tell } from '../ui/i18n.svelte';

function copyable(label: MessageId, value: string | undefined): Fact {
  return { label: t(label), value, copy: true };
}

export function describeMissing(names: OptionName[]): string {
  return tell(namingOptions('row.missingOptions', names));
}

type Source = { kind: TaskKind; path: string };

/** The `path` of a copy or a move is the object that it came from. */
const isCopy = ({ kind }: Source): boolean => kind === 'copy' || kind === 'move';

export function hasLocalFile(task: Source): boolean {
  return task.path !== '' && task.path !== STANDARD_INPUT && !isCopy(task);
}

export function pathFact(task: Source): Fact {
  return { label: t(isCopy(task) ? 'copy.from' : 'history.file'), value: task.path || undefined };
}

export function sizeFact(size: number): Fact {
  const value = size < 1000 ? bytes(size) : t('bucket.exactSize', { rounded: bytes(size), count: size });
  return { label: t('bucket.size'), value };
}

export function versionFact(versionId: string | undefined): Fact {
  const label = t('receipt.version');
  if (versionId === undefined) return { label, value: t('receipt.noVersion') };
  if (versionId === 'null') return { label, value: t('receipt.nullVersion') };
  return { label, value: versionId, copy: true };
}

/** What the store confirmed. `otherwise` stands in where it confirmed nothing. */
export function encryptionFacts(encryption: ConfirmedEncryption = {}, otherwise: string): Fact[] {
  const { algorithm, customerAlgorithm, kmsKeyId, dataEncryption, customerKeyMd5 } = encryption;
  const value = customerAlgorithm ? t('receipt.customerEncryption', { algorithm: customerAlgorithm }) : algorithm;
  return [
    { label: t('receipt.encryption'), value: value ?? otherwise },
    copyable('receipt.kmsKey', kmsKeyId),
    { label: t('receipt.dataEncryption'), value: dataEncryption },
    copyable('receipt.customerKeyMd5', customerKeyMd5),
  ];
}

export function receiptFacts(receipt: Receipt, options: UploadOptions, source: LinkSource): Fact[] {
  const asked = options.customerKey ? 'SSE-C' : options.sse;
  const classAsked = options.storageClass && t('receipt.classAsked', { asked: options.storageClass });
  const stripping = receipt.stripped ? t('picture.removed', { format: receipt.stripped }) : t('picture.notRemoved');
  return [
    versionFact(receipt.versionId),
    receipt.etag
      ? copyable('receipt.etag', receipt.etag)
      : { label: t('receipt.etag'), value: t('receipt.notReturned') },
    copyable('receipt.crc64', receipt.crc64),
    urlFact(receipt.url, source),
    ...encryptionFacts(receipt.encryption, asked ? t('receipt.notConfirmed', { asked }) : t('receipt.noneConfirmed')),
    { label: t('picture.receipt'), value: options.stripExif ? stripping : undefined },
    { label: t('receipt.class'), value: receipt.storageClass ?? classAsked },
    { label: t('receipt.expiration'), value: receipt.expiration },
    copyable('receipt.location', receipt.location),
    {
      label: t('receipt.reply'),
      value: t('receipt.replyStatus', { status: receipt.status, parts: receipt.parts ?? 0 }),
    },
    copyable('receipt.requestId', receipt.requestId),
    copyable('receipt.hostId', receipt.hostId),
  ];
}

export function headerFacts(headers: Record<string, string> = {}): Fact[] {
  return Object.entries(headers).map(([label, value]) => ({ label, value, mono: true }));
}

export function optionFacts(options: UploadOptions): Fact[] {
  return OPTION_NAMES.flatMap((name): Fact[] => {
    const label = t(`option.${name}`);
    const value = options[name];
    if (value === undefined || value === false) return [];
    if (!Array.isArray(value)) return [{ label, value: describeValue(options, name) }];
    return value.map((item) => ({
      label,
      value: 'name' in item ? `${item.name} = ${item.value}` : `${item.permission}: ${item.grantee}`,
    }));
  });
}
