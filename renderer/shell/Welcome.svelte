<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Plus from '@lucide/svelte/icons/plus';
  import logo from '../../build/icons/icon.svg';
  import { app } from '../app.svelte';
  import Button from '../ui/Button.svelte';
  import { t } from '../ui/i18n.svelte';
  import { tryPractice } from './practice';
</script>

<div class="welcome">
  <img src={logo} alt="" width="88" height="88" draggable="false" />
  <h1>{t('window.welcome.title')}</h1>
  <p class="lead muted">{t('window.welcome.text')}</p>
  <div class="actions">
    <Button variant="primary" size="large" icon={Plus} onclick={() => app.editAccount()}>
      {t('window.addAccount')}
    </Button>
    <Button size="large" icon={FlaskConical} onclick={() => tryPractice()}>{t('window.tryPractice')}</Button>
  </div>
  <p class="muted small">{t('window.welcome.practice')}</p>
  <p class="stores muted small">{t('window.welcome.stores')}</p>
</div>

<style>
  .welcome {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-5);
    text-align: center;
  }
  img {
    margin-top: auto;
  }
  h1 {
    font-size: 24px;
    letter-spacing: -0.01em;
  }
  p {
    max-width: 460px;
    text-wrap: balance;
  }
  .lead {
    font-size: var(--text-lg);
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: var(--space-3);
    margin: var(--space-5) 0 var(--space-2);
  }
  .stores {
    margin-top: auto;
    padding-top: var(--space-5);
  }
  @media (height < 420px) {
    img {
      display: none;
    }
    .actions {
      margin-top: var(--space-2);
    }
  }
</style>
