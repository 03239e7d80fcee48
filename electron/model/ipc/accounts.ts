import * as v from 'valibot';
import type { Account } from '../account';
import { PRACTICE_PROVIDERS } from '../accounts/practice';
import { answers, NOTHING } from './call';

export const accountsCalls = {
  'accounts.list': answers<Account[]>().to(NOTHING),
  'accounts.practice': answers<Account>().to(v.object({ provider: v.optional(v.picklist(PRACTICE_PROVIDERS)) })),
};
