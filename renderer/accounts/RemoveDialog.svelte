<script lang="ts">
  import { hasCode } from '../../electron/model/failure';
  import { call } from '../bridge';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import Banner from '../ui/Banner.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import { t } from '../ui/i18n.svelte';

  interface Props {
    id: string;
    name: string;
    onremoved(): void;
    onclose(): void;
  }

  const { id, name, onremoved, onclose }: Props = $props();
  let keychainFailed = $state(false);
  let leaveSecrets = $state(false);

  async function remove(): Promise<void> {
    try {
      await call('accounts.remove', { id, leaveSecrets });
      onremoved();
    } catch (error) {
      keychainFailed = hasCode(error, 'KeychainUnavailable');
      throw error;
    }
  }
</script>

{#await call('accounts.waiting', { id }) then count}
  <ActionDialog
    danger
    title={t('accountForm.remove.title', { name })}
    confirmLabel={t('accountForm.remove.confirm')}
    onconfirm={remove}
    {onclose}
  >
    <p>{t('accountForm.remove.text')}</p>
    {#if count > 0}<Banner tone="warning">{t('accountForm.remove.waiting', { count })}</Banner>{/if}
    {#if keychainFailed}<Checkbox label={t('accountForm.remove.leave')} bind:checked={leaveSecrets} />{/if}
  </ActionDialog>
{/await}
