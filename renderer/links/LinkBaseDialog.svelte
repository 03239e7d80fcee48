<script lang="ts">
  import { checkBaseUrl, tidyBaseUrl } from '../../electron/model/links';
  import { call } from '../bridge';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import Field from '../ui/Field.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import PlaceFields, { checkPlace, likeliestPlace, tidyPlace } from './PlaceFields.svelte';

  const { onclose }: { onclose(): void } = $props();
  const EXAMPLE_URL = 'https://cdn.example.com';
  let place = $state({ ...likeliestPlace(), prefix: '' });
  let typed = $state('');
  let wasSubmitted = $state(false);
  const url = $derived(typed.trim());
  const problem = $derived(checkBaseUrl(url));
  const example = $derived({
    key: `${tidyPlace(place).prefix}photo.png`,
    url: `${tidyBaseUrl(problem ? EXAMPLE_URL : url)}photo.png`,
  });

  async function save(): Promise<boolean> {
    wasSubmitted = true;
    if (problem || checkPlace(place)) return false;
    await call('links.saveBase', { ...tidyPlace(place), url });
    return true;
  }
</script>

<ActionDialog isForm title={t('link.bases.add')} confirmLabel={t('link.save')} onconfirm={save} {onclose}>
  <PlaceFields bind:place showsProblem={wasSubmitted} />
  <Field
    label={t('link.bases.url')}
    help={t('link.bases.example', example)}
    error={wasSubmitted && problem ? tell(problem) : undefined}
  >
    <TextInput placeholder={EXAMPLE_URL} bind:value={typed} />
  </Field>
</ActionDialog>
