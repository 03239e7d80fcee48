<script lang="ts">
  import Notices from './ui/Notices.svelte';
</script>

<Notices />
