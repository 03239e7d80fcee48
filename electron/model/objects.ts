import type { Grant, Pair } from './options/schema';
import type { StoreReply } from './receipt';

export interface Page<Item> {
  items: Item[];
  /** Opaque; present while there is more. */
  next?: string;
  /** The server's clock when it answered. */
  answeredAt?: number;
}

export interface ObjectAddress {
  bucket: string;
  key: string;
  versionId?: string;
}

export interface ObjectHead extends StoreReply {
  size: number;
  modifiedAt?: number;
  /** The server's clock when it answered. */
  answeredAt?: number;
  /** Decoded. */
  metadata: Pair[];
  /** Every reply header, by lower-case name. */
  headers: Record<string, string>;
}

/** GCS reports the encoding apart when it would send the object inflated. */
export function storedEncoding({ headers }: ObjectHead): string | undefined {
  const apart = headers['x-goog-stored-content-encoding'];
  return headers['content-encoding'] ?? (apart === 'identity' ? undefined : apart);
}

export const ALL_USERS = 'http://acs.amazonaws.com/groups/global/AllUsers';
const AUTHENTICATED_USERS = 'http://acs.amazonaws.com/groups/global/AuthenticatedUsers';

/** A store can report permissions, such as `write`, that an upload cannot grant by name. */
export type StoredGrant = Omit<Grant, 'permission'> & { permission: string };

const groupMay = (grantee: string, permission: string): StoredGrant => ({ type: 'uri', grantee, permission });

/** What canned ACLs grant to groups. */
export const CANNED_GRANTS: Record<string, StoredGrant[]> = {
  'public-read': [groupMay(ALL_USERS, 'read')],
  'public-read-write': [groupMay(ALL_USERS, 'read'), groupMay(ALL_USERS, 'write')],
  'authenticated-read': [groupMay(AUTHENTICATED_USERS, 'read')],
};

/** An object's own ACL. OSS names a canned one; other stores list its grants. */
export interface ObjectAcl {
  owner?: string;
  canned?: string;
  grants: StoredGrant[];
}

export type ListEntry =
  | { kind: 'folder'; key: string }
  | { kind: 'object'; key: string; size: number; etag?: string; modifiedAt?: number; storageClass?: string };

export interface ObjectVersion {
  key: string;
  versionId: string;
  isLatest: boolean;
  isDeleteMarker: boolean;
  size?: number;
  etag?: string;
  modifiedAt?: number;
  storageClass?: string;
}

/** Sorts one key's versions. Some stores list delete markers apart from versions. */
export function newestFirst(a: ObjectVersion, b: ObjectVersion): number {
  return Number(b.isLatest) - Number(a.isLatest) || (b.modifiedAt ?? 0) - (a.modifiedAt ?? 0);
}

export interface UnfinishedUpload {
  key: string;
  uploadId: string;
  startedAt?: number;
}

export interface StoredPart {
  number: number;
  size: number;
  etag: string;
}

/** Until when a signed link or form works. */
export interface Validity {
  expiresAt: number;
  /** It was signed with a session token that ends, or may end, before the term that was asked for. */
  endsWithToken: boolean;
}

export type Versioning = 'enabled' | 'suspended' | 'off';

/** A request as it would be sent, with secrets masked. */
export interface RequestPreview {
  method: string;
  url: string;
  headers: Pair[];
  /** Form fields in order, for a POST. */
  fields?: Pair[];
}

/** `default-retention`: the bucket locks every new object. */
export type LockSetting = 'off' | 'on' | 'default-retention';
