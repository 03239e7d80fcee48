import { createHmac, randomUUID } from 'node:crypto';
import { withoutChangeTime } from '../disk/real-fs';
import type { Naming } from '../model/job';
import { applyPatch } from '../model/options/patch';
import type { OptionSet } from '../model/options/schema';
import { fillPattern, mayRepeatKeys, type NameFacts } from '../model/rename';
import type { Dependencies } from '../operations/dependencies';
import { numbered } from '../operations/upload/overwrite';
import type { TaskRecord } from '../store/task-record';

const RANDOM_LENGTH = 12;

export interface FileToName {
  path: string;
  /** Its present name below the destination's folder. */
  name: string;
  destinationId: number | null;
  fingerprint?: string;
  /** Needed if the pattern has `{md5}`. */
  md5?: string;
}

export function newNaming(): Naming {
  return { time: Date.now(), seed: randomUUID() };
}

export async function md5Of(
  { disk }: Dependencies,
  file: { path: string; size: number },
  stripExif?: boolean,
): Promise<string> {
  return (await disk.open(file.path, file.size, { hashUpTo: Infinity, crc: false, stripExif })).digest!.md5;
}

/** Where a pattern may repeat an earlier upload's key, both objects are kept, unless the person chose otherwise. */
export function guardedOptions(pattern: string, options: OptionSet): OptionSet {
  if (options.values.ifExists || !mayRepeatKeys(pattern)) return options;
  const guard = (set: OptionSet): OptionSet => applyPatch(set, { set: { ifExists: 'keep-both' } }, []);
  return { ...guard(options), chosen: options.chosen && guard(options.chosen) };
}

/** The same file gets the same values again, and a changed file gets others. */
function randomParts(seed: string, { path, name, fingerprint = '' }: FileToName): Pick<NameFacts, 'uuid' | 'random'> {
  const bytes = createHmac('sha256', seed)
    .update(JSON.stringify([path, name, withoutChangeTime(fingerprint)]))
    .digest();
  // The version and variant of a random UUID.
  bytes[6] = 0x40 | (bytes[6]! & 0x0f);
  bytes[8] = 0x80 | (bytes[8]! & 0x3f);
  return {
    uuid: bytes.toString('hex', 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    random: bytes.readBigUInt64BE(16).toString(36).padStart(RANDOM_LENGTH, '0').slice(-RANDOM_LENGTH),
  };
}

/** Gives files their names by pattern. A name that another file has gets a number, unless their bytes are the same. */
export class Renamer {
  /** The MD5, if any, under each name that was given and is not stored yet. */
  private readonly unsaved = new Map<string, string | undefined>();
  private readonly lastNumbers = new Map<string, number>();

  constructor(
    private readonly dependencies: Dependencies,
    private readonly naming: Naming,
    /** Whether a stored task has a claim to its key. */
    private readonly keepsKey: (task: TaskRecord) => boolean,
  ) {}

  nameOf(pattern: string, file: FileToName): string {
    const { time, seed } = this.naming;
    const facts = { path: file.name, date: new Date(time), md5: file.md5 ?? '', ...randomParts(seed, file) };
    const wanted = fillPattern(pattern, facts);
    let name = wanted;
    while (this.isTaken(name, file)) {
      const number = (this.lastNumbers.get(wanted) ?? 0) + 1;
      this.lastNumbers.set(wanted, number);
      name = numbered(wanted, number);
    }
    this.unsaved.set(name, file.md5);
    return name;
  }

  /** The names given so far are in the queue now. */
  noteSaved(): void {
    this.unsaved.clear();
  }

  private isTaken(name: string, { path, destinationId, md5 }: FileToName): boolean {
    if (this.unsaved.has(name)) return !md5 || this.unsaved.get(name) !== md5;
    const { local, tasks, isCommand } = this.dependencies;
    const prefix = destinationId === null ? '' : local.shared.destination(destinationId).prefix;
    return tasks.withKey(prefix + name).some((other) => {
      // A command has one bucket and folder, though a rerun may reach them by another account.
      const isSamePlace = isCommand || other.destinationId === destinationId;
      const isSameFile = other.path === path || other.keyMd5 === md5;
      return other.kind === 'upload' && isSamePlace && !isSameFile && this.keepsKey(other);
    });
  }
}
