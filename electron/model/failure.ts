import { message, say, type Message } from './messages';

/**
 * What can be done about a failure:
 * - `transient`: try again. `throttled`: try again, with fewer connections. `offline`: the server was not reached.
 * - `account`: no file can go to this bucket until someone mends the account.
 * - `permanent`: trying the same again cannot help.
 */
export type FailureKind = 'transient' | 'throttled' | 'offline' | 'account' | 'permanent';

/** An error as people and scripts see it. It is stored, logged and sent to the window, so it holds no secret. */
export interface Failure {
  kind: FailureKind;
  /** The provider's code, or one of Hoist's in the same style, such as `FileChanged`. */
  code: string;
  /** What happened and what to do. */
  message: Message;
  /** The provider's or the system's own words. */
  detail?: string;
  status?: number;
  requestId?: string;
  retryAfterMs?: number;
  /** The whole request went out and no clear refusal came back, so the server may have acted on it. */
  mayHaveLanded?: boolean;
}

export class HoistError extends Error {
  constructor(readonly failure: Failure) {
    super(say(failure.message));
    this.name = 'HoistError';
  }
}

/** An error that trying again cannot mend. */
export function refusal(code: string, text: Message, detail?: string): HoistError {
  return new HoistError({ kind: 'permanent', code, message: text, detail });
}

/** An error that holds every task of the bucket until someone mends the account. */
export function accountError(code: string, text: Message): HoistError {
  return new HoistError({ kind: 'account', code, message: text });
}

/** The store said no, for good, to this one request. */
export function isRefusal(error: unknown): error is HoistError {
  return error instanceof HoistError && error.failure.kind === 'permanent';
}

/** For `catch`: a refusal gives undefined, and any other error is thrown on. */
export function ignoreRefusal(error: unknown): undefined {
  if (!isRefusal(error)) throw error;
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof HoistError && codes.includes(error.failure.code);
}

export function failureOf(error: unknown): Failure {
  if (error instanceof HoistError) return error.failure;
  const detail = error instanceof Error ? error.message : String(error);
  return { kind: 'permanent', code: 'Unexpected', message: message('failure.unexpected'), detail };
}
