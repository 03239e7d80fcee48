<script lang="ts">
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import LifetimeField from './LifetimeField.svelte';
  import type { Share } from './share.svelte';

  const { share }: { share: Share } = $props();
</script>

<Field label={t('share.key')} help={t('share.prefix.help')} error={share.errorAt('key')}>
  <TextInput placeholder={t('share.example', { example: 'inbox/report.pdf' })} bind:value={share.key} />
</Field>
<LifetimeField {share} />
