<script lang="ts" module>
  import type { Grant } from '../../electron/model/options/schema';

  export const BLANK_GRANT: Grant = { permission: 'read', type: 'id', grantee: '' };

  const GROUPS = {
    AllUsers: 'http://acs.amazonaws.com/groups/global/AllUsers',
    AuthenticatedUsers: 'http://acs.amazonaws.com/groups/global/AuthenticatedUsers',
    LogDelivery: 'http://acs.amazonaws.com/groups/s3/LogDelivery',
  };
</script>

<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import Button from '../ui/Button.svelte';
  import ErrorText from '../ui/ErrorText.svelte';
  import { t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { passFocusOn } from '../ui/keyboard';
  import Select from '../ui/Select.svelte';
  import DraftInput from './DraftInput.svelte';
  import { commitDrafts } from './drafts';
  import type { Editor } from './editor';

  const { editor, grants }: { editor: Editor; grants: Grant[] } = $props();
  const { permissions = [], grantees = [] } = $derived(editor.provider.grants ?? { permissions: [], grantees: [] });
  const groups = $derived(
    Object.entries(GROUPS).map(([name, value]) => ({ value, label: t(`panel.group.${name as keyof typeof GROUPS}`) })),
  );

  function change(index: number, changes: Partial<Grant>): void {
    editor.set(
      'grants',
      grants.map((grant, at) => (at === index ? { ...grant, ...changes } : grant)),
    );
  }

  function remove(index: number, button: Element): void {
    if (index === grants.length - 1)
      passFocusOn(grants.length > 1 ? button.closest('.grant') : button.closest('.grants'));
    commitDrafts();
    editor.set('grants', grants.toSpliced(index, 1));
  }
</script>

<div class="grants" role="group" aria-label={t('option.grants')}>
  {#each grants as grant, index (index)}
    <div class="grant">
      <Select
        aria-label={t('panel.grant.permission')}
        value={grant.permission}
        options={permissions.map((value) => ({ value, label: t(`panel.permission.${value}`) }))}
        onchange={(permission) => change(index, { permission })}
      />
      <Select
        aria-label={t('panel.grant.type')}
        value={grant.type}
        placeholder={t(`panel.grantee.${grant.type}`)}
        options={grantees.map((value) => ({ value, label: t(`panel.grantee.${value}`) }))}
        onchange={(type) => change(index, { type })}
      />
      <IconButton
        icon={X}
        label={t('panel.removeThing', { thing: t('panel.grant') })}
        onclick={(event) => remove(index, event.currentTarget)}
      />
      <div class="grantee">
        {#if grant.type === 'uri'}
          <Select
            aria-label={t('panel.grant.grantee')}
            value={grant.grantee}
            placeholder={grant.grantee}
            options={groups}
            onchange={(grantee) => change(index, { grantee })}
          />
        {:else}
          <DraftInput
            aria-label={t('panel.grant.grantee')}
            placeholder={t(`panel.grantee.${grant.type}`)}
            value={grant.grantee}
            oncommit={(text) => change(index, { grantee: text.trim() })}
          />
        {/if}
      </div>
    </div>
  {/each}
  {#if editor.provider.id === 'aws' && grants.some(({ type }) => type === 'emailAddress')}
    <p class="muted small">{t('panel.grantee.emailRetired')}</p>
  {/if}
  <ErrorText text={editor.errorAt('grants')} />
  <div>
    <Button size="small" icon={Plus} onclick={() => editor.set('grants', [...grants, BLANK_GRANT])}>
      {t('panel.grants.add')}
    </Button>
  </div>
</div>

<style>
  .grants {
    display: grid;
    gap: var(--space-2);
  }
  .grant {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
    gap: var(--space-1);
  }
  .grantee {
    grid-column: 1 / 3;
  }
</style>
