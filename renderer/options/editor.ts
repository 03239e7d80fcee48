import type { Account } from '../../electron/model/account';
import type { Message } from '../../electron/model/messages';
import { isForm, isOffered, providerHas } from '../../electron/model/options/check';
import type { OptionName, OptionsPatch, UploadOptions } from '../../electron/model/options/schema';
import type { Problem } from '../../electron/model/problem';
import { PROVIDERS, type ProviderId } from '../../electron/model/providers';
import type { Provider } from '../../electron/model/providers/types';
import type { SelectionSummary } from '../../electron/model/queue';
import { variantOf, type UploadMethod } from '../../electron/model/support';
import { t, tell } from '../ui/i18n.svelte';
import { library } from './library.svelte';

type OptionsView = Pick<SelectionSummary, 'common' | 'mixed' | 'mixedPairs' | 'origins' | 'problems'>;

interface EditorSource {
  account(): Account;
  view(): OptionsView;
  edit(patch: OptionsPatch): void;
  /** Options that have no place in this editor. */
  omitted?(): readonly OptionName[];
}

/** Stands in where options belong to no account yet. */
export function exampleAccount(provider: ProviderId): Account {
  return { id: '', name: '', provider, region: '', keys: { kind: 'memory', accessKeyId: '' } };
}

/** What the fields read and write, whether the options are those of queued files, a preset or an account. */
export class Editor {
  constructor(private readonly source: EditorSource) {}

  get account(): Account {
    return this.source.account();
  }

  get provider(): Provider {
    return PROVIDERS[this.source.account().provider];
  }

  get view(): OptionsView {
    return this.source.view();
  }

  get values(): UploadOptions {
    return this.view.common;
  }

  offers(name: OptionName): boolean {
    return !this.source.omitted?.().includes(name) && isOffered(this.source.account(), this.values, name);
  }

  /** Why the destination can never have this option. Nothing if it can, or if the option has no place here. */
  whyLacked(name: OptionName): string | undefined {
    if (this.source.omitted?.().includes(name) || this.offers(name)) return undefined;
    if (!providerHas(this.provider, name)) return t('panel.lacked.provider', { provider: this.provider.name });
    return t(this.source.account().keys.kind === 'pass' ? 'panel.lacked.presigned' : 'panel.lacked.form');
  }

  isMixed(name: OptionName): boolean {
    return this.view.mixed.includes(name);
  }

  isChosen(name: OptionName): boolean {
    return name in this.values || this.isMixed(name) || (name === 'acl' && 'grants' in this.values);
  }

  /** The method by which the store was seen to ignore the option: with its present value, if it has one. */
  ignoredBy(name: OptionName): UploadMethod | undefined {
    const { account, values } = this;
    const wanted = variantOf(name, values, '');
    const methods = (library.dropped[account.id] ?? [])
      .filter((feature) => feature.name === name && (wanted === '' || feature.variant === wanted))
      .map(({ method }) => method);
    const used: UploadMethod[] = isForm(account, values) ? ['post'] : ['put', 'multipart'];
    return used.find((method) => methods.includes(method));
  }

  errorAt(field: Problem['field']): string | undefined {
    const problem = this.view.problems.find((each) => each.field === field);
    return problem && tell(problem.message);
  }

  originOf(name: OptionName): string | undefined {
    const origin = this.view.origins[name];
    return origin && t(`panel.origin.${origin.kind}`, origin);
  }

  /** What a `Field` needs. */
  field(name: OptionName, help: Message = { id: `option.${name}.help` }) {
    const note = this.originOf(name) ?? (this.ignoredBy(name) && t('support.panel.note'));
    return { label: t(`option.${name}`), help: tell(help), error: this.errorAt(name), note };
  }

  edit(patch: OptionsPatch): void {
    this.source.edit(patch);
  }

  /** An undefined value unsets the option. The `displaced` options are unset too, if some file has them. */
  set<Name extends OptionName>(name: Name, value: UploadOptions[Name], displaced: readonly OptionName[] = []): void {
    const unset = displaced.filter((other) => other in this.values || this.isMixed(other));
    this.edit(value === undefined ? { unset: [name, ...unset] } : { set: { [name]: value }, unset });
  }
}
