import type { PassTerms } from '../model/account';
import type { Location } from '../model/accounts/location';
import { refusal } from '../model/failure';
import { message } from '../model/messages';
import { PROVIDERS } from '../model/providers';
import { PROVIDER_IDS } from '../model/providers/types';
import { readPass } from '../protocol/pass';
import type { Pass } from '../protocol/types';

/** Someone's signed form, token or PUT URL, and the account settings that follow from it. */
export function settlePass(
  text: string,
  hints: { provider?: string; url?: string },
): { pass: Pass; terms: PassTerms; location: Location } {
  const hinted = PROVIDER_IDS.find((id) => id === hints.provider?.toLowerCase());
  if (hints.provider && !hinted) {
    const values = { field: 'provider', value: hints.provider, choices: PROVIDER_IDS.join(', ') };
    throw refusal('InvalidAccount', message('account.problem.choice', values));
  }
  const { pass, terms, provider, endpoint } = readPass(text, { provider: hinted, url: hints.url?.trim() || undefined });
  const region = PROVIDERS[provider].defaultRegion ?? '';
  return { pass, terms, location: { provider, region, endpoint, defaultBucket: terms.bucket } };
}
