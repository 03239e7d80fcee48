<script lang="ts">
  import { onMount } from 'svelte';
  import { library } from './library.svelte';
  import CustomerKeyList from './settings/CustomerKeyList.svelte';
  import ExcludeList from './settings/ExcludeList.svelte';
  import PresetList from './settings/PresetList.svelte';
  import RuleList from './settings/RuleList.svelte';

  onMount(() => void library.load());
</script>

<PresetList />
<RuleList />
<ExcludeList />
<CustomerKeyList />
