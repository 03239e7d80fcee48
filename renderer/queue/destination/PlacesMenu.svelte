<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import Clock from '@lucide/svelte/icons/clock';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Pin from '@lucide/svelte/icons/pin';
  import PinOff from '@lucide/svelte/icons/pin-off';
  import type { Destination } from '../../../electron/model/account';
  import { app } from '../../app.svelte';
  import { browse, isPinned, placeName, togglePin } from '../../buckets/places';
  import { t } from '../../ui/i18n.svelte';
  import type { MenuEntry } from '../../ui/menu';
  import Menu from '../../ui/Menu.svelte';
  import type { Icon } from '../../ui/types';
  import { destination } from './draft.svelte';

  const { destination: current, pinnedDestinations: pinned, recentDestinations: recent } = $derived(app.settings);
  const currentIsPinned = $derived(!!current && isPinned(current));

  function group(heading: string, icon: Icon, places: Destination[]): MenuEntry[] {
    const entries = places.flatMap((place) => {
      const account = app.account(place.accountId);
      const label = `${account?.name} · ${placeName(place)}`;
      return account ? [{ label, icon, run: () => destination.choose(place) }] : [];
    });
    return entries.length > 0 ? [{ heading }, ...entries, '-'] : [];
  }

  const entries: MenuEntry[] = $derived([
    ...group(t('destination.pinned'), Pin, pinned),
    ...group(
      t('destination.recent'),
      Clock,
      recent.filter((place) => !isPinned(place)),
    ),
    {
      label: t(currentIsPinned ? 'destination.unpin' : 'destination.pin'),
      icon: currentIsPinned ? PinOff : Pin,
      disabled: !current,
      run: () => current && togglePin(current),
    },
    {
      label: t('destination.browse'),
      icon: FolderOpen,
      disabled: !current,
      run: () => current && browse(current),
    },
  ]);
</script>

<Menu {entries} icon={Bookmark} label={t('destination.places')} />
