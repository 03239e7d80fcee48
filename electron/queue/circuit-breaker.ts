import { backoffMs, isRetryable } from '../flow/retry';
import { HoistError, type Failure } from '../model/failure';

/** How long to keep trying. */
export interface RetryBudget {
  /** While the server cannot be reached: before it has ever answered, and after. */
  unreachedMs: number;
  offlineMs: number;
  otherMs: number;
  /** Whether a held destination is tried again by itself, for as long as it takes. */
  retriesHolds: boolean;
}

const OUTAGE_STATUSES = [429, 502, 503, 504];
/** A missing bucket may be made at any moment. Bad keys are never tried unasked, since some stores lock the account. */
const MISSING_BUCKET_RETRY_MS = 30_000;
/** One refusal may be about its object's key or options. This many in a row are about the account's keys. */
const DENIALS_IN_A_ROW = 20;

/** Holds all tasks of one destination when a failure is not about any one of them. */
export class CircuitBreaker {
  /** Stays set after a reset, until a request succeeds. */
  hold: { failure: Failure; nextTryAt?: number } | undefined;
  isTripped = false;
  private wasReached = false;
  private progressAt = -Infinity;
  private trips = 0;
  private denials = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly budget: RetryBudget,
    private readonly onReset: () => void,
  ) {}

  retryBudgetMs({ kind }: Failure): number {
    if (this.hold) return 0;
    if (kind !== 'offline') return this.budget.otherMs;
    return this.wasReached ? this.budget.offlineMs : this.budget.unreachedMs;
  }

  throwIfTripped(): void {
    if (this.isTripped && this.hold) throw new HoistError(this.hold.failure);
  }

  noteReached(): void {
    this.wasReached = true;
    if (!this.isTripped) this.hold = undefined;
  }

  noteProgress(): void {
    this.progressAt = performance.now();
    this.trips = this.denials = 0;
  }

  /** Whether a failure that retrying did not mend would meet every other task too. */
  affectsAll(failure: Failure): boolean {
    if (failure.kind === 'account' || failure.kind === 'offline') return true;
    // A command goes on: nobody is there to lift the hold, and later files may be allowed.
    if (failure.code === 'AccessDenied') return this.budget.retriesHolds && ++this.denials > DENIALS_IN_A_ROW;
    if (!isRetryable(failure)) return false;
    if (this.hold) return true;
    // Other tasks got through while this one was retried, so the failure is its own.
    if (performance.now() - this.progressAt < this.budget.otherMs / 2) return false;
    return !this.budget.retriesHolds || failure.status === undefined || OUTAGE_STATUSES.includes(failure.status);
  }

  trip(failure: Failure): void {
    this.isTripped = true;
    const delayMs = this.budget.retriesHolds ? this.delayAfter(failure) : undefined;
    const kind = isRetryable(failure) ? failure.kind : 'account';
    this.hold = { failure: { ...failure, kind }, nextTryAt: delayMs === undefined ? undefined : Date.now() + delayMs };
    if (delayMs !== undefined) this.timer = setTimeout(() => this.reset(), delayMs);
  }

  reset(): void {
    this.dispose();
    this.isTripped = false;
    this.denials = 0;
    this.hold = this.hold?.nextTryAt === undefined ? undefined : { failure: this.hold.failure };
    this.onReset();
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private delayAfter(failure: Failure): number | undefined {
    if (!isRetryable(failure)) return failure.code === 'NoSuchBucket' ? MISSING_BUCKET_RETRY_MS : undefined;
    return (failure.retryAfterMs ?? 0) + backoffMs(3 + ++this.trips);
  }
}
