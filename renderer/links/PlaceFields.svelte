<!-- @component An account, a bucket and a folder, for a dialog. -->
<script lang="ts" module>
  import type { Destination } from '../../electron/model/account';
  import { providerFor } from '../../electron/model/accounts/provider-for';
  import { message, type Message } from '../../electron/model/messages';
  import { checkBucketName } from '../../electron/model/providers/endpoint';
  import { app } from '../app.svelte';
  import { prefixOf, startingPlace } from '../queue/destination/places';

  export function likeliestPlace(): Destination {
    const [first] = app.accounts;
    const usual = app.settings.destination ?? (first && startingPlace(first, app.settings.recentDestinations));
    return { accountId: '', bucket: '', prefix: '', ...usual };
  }

  export function tidyPlace({ accountId, bucket, prefix }: Destination): Destination {
    return { accountId, bucket: bucket.trim(), prefix: prefixOf(prefix) };
  }

  export function checkPlace({ accountId, bucket }: Destination): Message | undefined {
    const account = app.account(accountId);
    return account && bucket.trim()
      ? checkBucketName(providerFor(account), bucket.trim())
      : message('quick.needsPlace');
  }
</script>

<script lang="ts">
  import Field from '../ui/Field.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import TextInput from '../ui/TextInput.svelte';

  let { place = $bindable(), showsProblem }: { place: Destination; showsProblem: boolean } = $props();
  const problem = $derived(showsProblem ? checkPlace(place) : undefined);
</script>

<Field label={t('destination.account')}>
  <Select options={app.accountChoices} bind:value={place.accountId} />
</Field>
<div class="columns">
  <Field label={t('destination.bucket')} error={problem && tell(problem)}>
    <TextInput bind:value={place.bucket} />
  </Field>
  <Field label={t('destination.folder')}>
    <TextInput placeholder={t('destination.folder.hint')} maxlength={1024} bind:value={place.prefix} />
  </Field>
</div>
