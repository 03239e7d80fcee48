import type { Account, Destination } from '../../electron/model/account';
import { failureOf, type Failure } from '../../electron/model/failure';
import type { Validity } from '../../electron/model/objects';
import { omitOptions } from '../../electron/model/options/layers';
import type { UploadOptions } from '../../electron/model/options/schema';
import { PROVIDERS } from '../../electron/model/providers';
import { parseBytes } from '../../electron/model/quantities';
import { checkFormRequest, checkUrlRequest, SENDERS_OPTIONS } from '../../electron/model/sharing';
import type { FormFormat, FormRequest, ShareProblem, UrlRequest } from '../../electron/model/sharing';
import { call } from '../bridge';
import { tell } from '../ui/i18n.svelte';

export type Signed = Validity & ({ path: string } | { url: string });

/** What the sharing dialog's fields hold, and what was last signed from them. */
export class Share {
  kind = $state<'form' | 'url'>('form');
  prefix = $state('');
  key = $state('');
  smallest = $state('0');
  largest = $state('100 MB');
  seconds = $state(86_400);
  options = $state.raw<UploadOptions>({});
  busy = $state(false);
  /** Counts the tries that a problem stopped. Problems are hidden until the first. */
  refusals = $state(0);

  #made = $state.raw<{ from: string; result?: Signed; failure?: Failure }>();

  constructor(
    readonly account: Account,
    private readonly destination: Destination,
  ) {
    this.prefix = this.key = destination.prefix;
    this.options = omitOptions(account.defaults ?? {}, SENDERS_OPTIONS);
    if (!PROVIDERS[account.provider].methods.includes('post')) this.kind = 'url';
  }

  get problems(): ShareProblem[] {
    return this.kind === 'form' ? checkFormRequest(this.account, this.#form) : checkUrlRequest(this.account, this.#url);
  }

  /** Gone as soon as a field changes, so that nobody copies a link that says something else than the screen. */
  get result(): Signed | undefined {
    return this.#made?.from === this.#terms ? this.#made.result : undefined;
  }

  get failure(): Failure | undefined {
    return this.#made?.from === this.#terms ? this.#made.failure : undefined;
  }

  errorAt(field: ShareProblem['field']): string | undefined {
    const problem = this.problems.find((each) => each.field === field);
    return problem && (this.refusals > 0 || field === 'account') ? tell(problem.message) : undefined;
  }

  async make(format: FormFormat): Promise<void> {
    if (this.busy) return;
    if (this.problems.length > 0) return void this.refusals++;
    const from = this.#terms;
    const accountId = this.account.id;
    this.busy = true;
    try {
      const result = await (this.kind === 'form'
        ? call('sharing.saveForm', { accountId, request: this.#form, format })
        : call('sharing.signUrl', { accountId, request: this.#url }));
      this.#made = { from, result };
    } catch (error) {
      this.#made = { from, failure: failureOf(error) };
    }
    this.busy = false;
  }

  get #form(): FormRequest {
    const { prefix, seconds, options } = this;
    const [minBytes = NaN, maxBytes = NaN] = [parseBytes(this.smallest || '0'), parseBytes(this.largest)];
    return { bucket: this.destination.bucket, prefix, minBytes, maxBytes, seconds, options };
  }

  get #url(): UrlRequest {
    return { bucket: this.destination.bucket, key: this.key, seconds: this.seconds };
  }

  get #terms(): string {
    return JSON.stringify(this.kind === 'form' ? this.#form : this.#url);
  }
}
