<script lang="ts">
  /** Without a label it is decoration, for use beside words that say the same. */
  const { label }: { label?: string } = $props();
</script>

<span role={label && 'img'} aria-label={label}></span>

<style>
  span {
    display: inline-block;
    flex: none;
    width: 13px;
    height: 13px;
    border: 1.5px solid;
    border-right-color: transparent;
    border-radius: 50%;
    opacity: 0.75;
    /* In steps: a smooth turn would repaint sixty times a second. */
    animation: turn 0.9s steps(12) infinite;
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
