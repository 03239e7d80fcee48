import { openHoist, type Hoist } from '../app/hoist';
import { HoistError, type Failure } from '../model/failure';
import { message, say } from '../model/messages';
import type { DiskThread } from '../disk/thread';
import { Output } from './output';
import { printable } from './table';

export const EXIT = { ok: 0, failed: 1, usage: 2 } as const;

export class UsageError extends Error {}

/** Ends the command with status 2: nothing was sent. */
export function usageError(text: string): Error {
  return new UsageError(text);
}

/** For the steps that read the command line: what they refuse is bad usage, unless the data folder is at fault. */
export function asUsageError(error: unknown): never {
  throw error instanceof HoistError && !/^(Database|DiskFull)/.test(error.failure.code)
    ? usageError(error.message)
    : error;
}

/** Runs such a step, if it is not asynchronous. */
export function orUsageError<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    asUsageError(error);
  }
}

/** A failure on one line: what to do, then what to quote to the provider. */
export function describeFailure({ message: text, code, detail, requestId }: Failure): string {
  const facts = [detail ? `${code}: ${detail}` : code, requestId && `request ID ${requestId}`];
  return printable(`${say(text)} (${facts.filter(Boolean).join('; ')})`);
}

/** One run of the command. The data folder is opened only by subcommands that need it. */
export class Session {
  exitCode: number = EXIT.ok;
  readonly stdout = new Output(process.stdout);
  readonly stderr = new Output(process.stderr);
  private opened: Hoist | undefined;

  constructor(
    readonly bundles: string,
    /** One that may be running already. */
    readonly diskThread?: DiskThread,
  ) {}

  /** The flag counts on the first call only. */
  hoist({ stallTimeout }: { stallTimeout?: number } = {}): Hoist {
    if (this.opened) return this.opened;
    this.opened = openHoist({ stallMs: stallTimeout && stallTimeout * 1000, bundles: this.bundles });
    for (const notice of this.opened.local.notices) this.printError(`hoist: ${describeFailure(notice)}`);
    return this.opened;
  }

  print(line: string): void {
    this.stdout.write(`${line}\n`);
  }

  printError(line: string): void {
    this.stderr.write(`${line}\n`);
  }

  /** Waits for a slow reader that has fallen behind. Whoever prints without bound must call it. */
  async drained(): Promise<void> {
    for (const output of [this.stdout, this.stderr]) if (output.isBackedUp) await output.flushed();
  }

  /** Waits until all output is out. If some was lost, the run has failed. */
  async close(): Promise<void> {
    await this.opened?.close();
    await this.stdout.flushed();
    const lost = this.stdout.failure;
    if (lost) this.printError(`hoist: ${say(message('output.unwritable'))} (${lost.message})`);
    await this.stderr.flushed();
    if ((lost ?? this.stderr.failure) && this.exitCode === EXIT.ok) this.exitCode = EXIT.failed;
  }
}
