<script lang="ts">
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import type { Share } from './share.svelte';

  const { share }: { share: Share } = $props();
  const UNITS = { minute: 60, hour: 3600, day: 86_400 };
  const LIFETIMES = [
    [15, 'minute'],
    [1, 'hour'],
    [6, 'hour'],
    [1, 'day'],
    [3, 'day'],
    [7, 'day'],
  ] as const;
</script>

<Field label={t('share.seconds')} help={t('share.seconds.help')}>
  <Select
    value={String(share.seconds)}
    options={LIFETIMES.map(([amount, unit]) => ({
      value: String(amount * UNITS[unit]),
      label: t('share.lifetime', { amount, unit }),
    }))}
    onchange={(seconds) => (share.seconds = Number(seconds))}
  />
</Field>
