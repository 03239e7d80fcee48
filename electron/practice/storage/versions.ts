import { randomBytes } from 'node:crypto';
import type { Blobs, Segment } from './blobs';
import type { Connection } from '../../store/connection';
import type { Attributes, Bucket } from './types';

export interface Content {
  segments: Segment[];
  attributes: Attributes;
  /** Known only for what was uploaded in the OSS dialect. */
  crc64?: string;
  uploadId?: string;
  /** When an archived object can be read. */
  restore?: { readyAt: number; expiresAt: number };
}

export interface VersionSummary {
  sequence: number;
  key: string;
  versionId: string;
  latest: 0 | 1;
  deleteMarker: 0 | 1;
  size: number;
  etag: string;
  storageClass: string;
  modified: number;
}

/** A delete marker has no content. */
export interface Version extends VersionSummary {
  content?: Content;
}

export type StoredObject = Version & { content: Content };

type Row = VersionSummary & { content: string | null };

const NULL_VERSION = 'null';

const parse = (row: Row): Version => ({
  ...row,
  content: row.content === null ? undefined : (JSON.parse(row.content) as Content),
});

/** Object versions and delete markers. Changes belong inside `Storage.change`. */
export class Versions {
  constructor(
    private readonly database: Connection,
    private readonly blobs: Blobs,
  ) {}

  /** The named version, or else the latest. */
  find(bucket: string, key: string, versionId?: string): Version | undefined {
    const row = this.database.get<Row>(
      `SELECT * FROM versions WHERE bucket = ? AND key = ? AND versionId = coalesce(?, versionId)
       ORDER BY sequence DESC LIMIT 1`,
      bucket,
      key,
      versionId ?? null,
    );
    return row && parse(row);
  }

  /** Adds the latest version, or a delete marker when there is no content. Returns its ID. */
  add(bucket: Bucket, key: string, etag = '', content?: Content): string {
    const versionId = bucket.versioning === 'enabled' ? randomBytes(24).toString('base64url') : NULL_VERSION;
    const replaced = versionId === NULL_VERSION && this.find(bucket.name, key, versionId);
    if (replaced) this.remove(replaced);
    this.database.run('UPDATE versions SET latest = 0 WHERE bucket = ? AND key = ? AND latest', bucket.name, key);
    this.database.run(
      'INSERT INTO versions VALUES (NULL, ?, ?, ?, 1, ?, ?, ?, ?, ?, ?)',
      bucket.name,
      key,
      versionId,
      content ? 0 : 1,
      content?.segments.reduce((sum, { size }) => sum + size, 0) ?? 0,
      etag,
      content?.attributes.storageClass ?? '',
      Date.now(),
      content ? JSON.stringify(content) : null,
    );
    for (const { blob } of content?.segments ?? []) this.blobs.adopt(blob);
    return versionId;
  }

  /** Changes a version in place. Its bytes, ETag and time stay. */
  update(object: StoredObject, change: Partial<Pick<Content, 'attributes' | 'restore'>>): void {
    const content = { ...object.content, ...change };
    const sql = 'UPDATE versions SET content = ?, storageClass = ? WHERE sequence = ?';
    this.database.run(sql, JSON.stringify(content), content.attributes.storageClass, object.sequence);
  }

  remove({ sequence, content }: Version): void {
    const removed = this.database.get<{ bucket: string; key: string }>(
      'DELETE FROM versions WHERE sequence = ? RETURNING bucket, key',
      sequence,
    );
    if (!removed) return;
    this.database.run(
      'UPDATE versions SET latest = 1 WHERE sequence = (SELECT max(sequence) FROM versions WHERE bucket = ? AND key = ?)',
      removed.bucket,
      removed.key,
    );
    for (const { blob } of content?.segments ?? []) this.blobs.release(blob);
  }

  oldest(count: number): Version[] {
    return this.database.all<Row>('SELECT * FROM versions ORDER BY sequence LIMIT ?', count).map(parse);
  }
}
