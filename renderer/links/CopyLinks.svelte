<!-- @component Copies links that work, or any other kind from its menu. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Link from '@lucide/svelte/icons/link';
  import type { LinkSource } from '../../electron/model/ipc/links';
  import { LINK_FORMATS, type LinkStyle } from '../../electron/model/links';
  import { app } from '../app.svelte';
  import Button from '../ui/Button.svelte';
  import { t } from '../ui/i18n.svelte';
  import type { MenuEntry } from '../ui/menu';
  import Menu from '../ui/Menu.svelte';
  import { copyLinks, describeLifetime, WORKING_LINK } from './copy';

  interface Props {
    source: LinkSource;
    count?: number;
    /** With a lifetime of its own, the button always signs. */
    seconds?: number;
  }

  const { source, count = 1, seconds }: Props = $props();
  let isCopying = $state(false);

  async function copy(style: LinkStyle): Promise<void> {
    isCopying = true;
    await copyLinks(source, style, seconds).finally(() => (isCopying = false));
  }

  function formats(signs: LinkStyle['signs']): MenuEntry[] {
    return LINK_FORMATS.map((format) => ({ label: t(`link.format.${format}`), run: () => copy({ format, signs }) }));
  }

  const entries: MenuEntry[] = $derived([
    { heading: t('link.unsigned') },
    ...formats('never'),
    '-',
    { heading: t('link.signedFor', { lifetime: describeLifetime(seconds ?? app.settings.linkSeconds) }) },
    ...formats('always'),
  ]);
</script>

<div class="links">
  <Button
    icon={Link}
    busy={isCopying}
    onclick={() => copy(seconds ? { format: 'url', signs: 'always' } : WORKING_LINK)}
  >
    {t('link.copy', { count })}
  </Button>
  <Menu {entries} icon={ChevronDown} label={t('link.more')} />
</div>

<style>
  .links {
    display: flex;
    align-items: center;
    gap: 2px;
  }
</style>
