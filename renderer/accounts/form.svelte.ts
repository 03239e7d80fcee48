import type { Account } from '../../electron/model/account';
import { checkDraft } from '../../electron/model/accounts/check-draft';
import type { AccountDraft, DraftBasis, DraftProblem, TestResult } from '../../electron/model/accounts/draft';
import { markBasePath, readEndpoint } from '../../electron/model/accounts/read-endpoint';
import { failureOf, type Failure } from '../../electron/model/failure';
import { PROVIDERS, PROVIDER_IDS } from '../../electron/model/providers';
import { isRegionId } from '../../electron/model/providers/endpoint';
import type { Provider } from '../../electron/model/providers/types';
import { withTestResult } from '../../electron/model/settings';
import { app } from '../app.svelte';
import { call } from '../bridge';
import { tell } from '../ui/i18n.svelte';

function providerOf({ provider }: AccountDraft): Provider | undefined {
  const id = PROVIDER_IDS.find((each) => each === provider);
  return id && PROVIDERS[id];
}

/** One account being added or changed. */
export class AccountForm {
  readonly basis: DraftBasis;
  draft = $state() as AccountDraft;
  busy = $state<'test' | 'save'>();
  /** The buckets that the last test saw. */
  buckets = $state.raw<string[]>([]);
  /** Problems are hidden until the first Test or Save. */
  #showsProblems = $state(false);
  #answer = $state.raw<{ to: string; result?: TestResult; failure?: Failure }>();

  constructor(basis: DraftBasis) {
    this.basis = basis;
    this.draft = { ...basis.draft };
  }

  get provider(): Provider | undefined {
    return providerOf(this.draft);
  }

  /** Whether the endpoint is among the main fields. If the provider has a host of its own, it is under Connection. */
  get asksForEndpoint(): boolean {
    const { provider, draft, basis } = this;
    return (
      provider !== undefined &&
      (!provider.hosts.public || draft.endpointKind === 'custom-domain' || basis.draft.endpoint !== '')
    );
  }

  readonly problems: DraftProblem[] = $derived.by(() => checkDraft(this.draft, this.basis, app.accounts));

  /** The last test's result or the last failure, for as long as the fields are as they were then. */
  get answer(): { result?: TestResult; failure?: Failure } {
    return this.#answer?.to === JSON.stringify(this.draft) ? this.#answer : {};
  }

  errorAt(field: keyof AccountDraft): string | undefined {
    const problem = this.#showsProblems ? this.problems.find((each) => each.field === field) : undefined;
    return problem && tell(problem.message);
  }

  showProblems(): void {
    this.#showsProblems = true;
  }

  /** A presigned upload starts with no provider, since it is read from the pasted text. */
  chooseAccess(access: AccountDraft['access']): void {
    this.#showsProblems = false;
    this.draft.access = access;
    if (access === 'pass') this.chooseProvider('');
    else this.draft.provider ||= this.basis.draft.provider;
  }

  /** Clears what belonged to the provider before. A typed endpoint stays unless it is that provider's own. */
  chooseProvider(provider: string): void {
    const { draft } = this;
    const isRelated = draft.provider === '' || (draft.provider.startsWith('obs') && provider.startsWith('obs'));
    if (!isRelated)
      Object.assign(draft, { region: '', endpoint: readEndpoint(draft.endpoint)?.provider ? '' : draft.endpoint });
    Object.assign(draft, { provider, signature: '', addressing: '', endpointKind: '' });
    if (!this.provider?.securityTokens) draft.sessionToken = '';
  }

  /** Spreads a pasted endpoint over the fields, so that the person sees how it was understood. */
  readEndpoint(): void {
    const { draft } = this;
    const facts = readEndpoint(draft.endpoint);
    if (!facts) return;
    if (facts.provider && !draft.provider.startsWith(facts.provider)) this.chooseProvider(facts.provider);
    draft.endpoint = markBasePath(facts.endpoint);
    draft.region = facts.region ?? draft.region;
    draft.defaultBucket = facts.bucket ?? draft.defaultBucket;
    if (facts.provider) draft.endpointKind = facts.endpointKind ?? '';
  }

  /** A provider's own host names its region, so the two change together. */
  chooseRegion(region: string): void {
    const facts = readEndpoint(this.draft.endpoint);
    if (facts?.region && isRegionId(region)) this.draft.endpoint = facts.endpoint.replace(facts.region, region);
  }

  async test(): Promise<void> {
    await this.#attempt('test', async (to) => {
      const result = await call('accounts.test', this.draft);
      this.#answer = { to, result };
      this.buckets = result.buckets;
      const { id } = this.draft;
      if (id && to === JSON.stringify(this.basis.draft))
        await app.updateSettings(withTestResult(app.settings, id, result.works));
    });
  }

  /** Undefined if it was not saved; the reason is then among the problems or in the answer. */
  save(): Promise<Account | undefined> {
    const { result } = this.answer;
    const isChanged = JSON.stringify(this.draft) !== JSON.stringify(this.basis.draft);
    return this.#attempt('save', async () => {
      const account = await call('accounts.save', this.draft);
      // An earlier failure says nothing about changed settings.
      if (result || isChanged)
        await app.updateSettings(withTestResult(app.settings, account.id, result?.works ?? true));
      return account;
    });
  }

  async #attempt<Result>(action: 'test' | 'save', work: (to: string) => Promise<Result>): Promise<Result | undefined> {
    this.showProblems();
    if (this.problems.length > 0 || this.busy === 'save') return undefined;
    const to = JSON.stringify(this.draft);
    this.#answer = undefined;
    this.busy = action;
    try {
      return await work(to);
    } catch (error) {
      this.#answer = { to, failure: failureOf(error) };
      return undefined;
    } finally {
      if (this.busy === action) this.busy = undefined;
    }
  }
}
