import './ui/tokens.css';
import './ui/base.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { app } from './app.svelte';

// A failed call that nobody handles still reaches the person.
addEventListener('unhandledrejection', (event) => {
  if (event.reason instanceof Error && event.reason.name === 'HoistError') event.preventDefault();
  app.report(event.reason);
});

await app.start();
mount(App, { target: document.body });
