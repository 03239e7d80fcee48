import { createSubscriber } from 'svelte/reactivity';

const tickWhileWatched = createSubscriber((update) => {
  const timer = setInterval(update, 1000);
  return () => clearInterval(timer);
});

/** For a countdown on screen. The timer runs only while something shows one. */
export function secondsUntil(time: number): number {
  tickWhileWatched();
  return (time - Date.now()) / 1000;
}
