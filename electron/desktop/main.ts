import { app } from 'electron';
import { commandArguments, ownArguments, pathArguments } from './arguments';
import { runAsCommand } from './command';
import { runAsWindow } from './start';

// Chromium would otherwise fetch a dictionary for each session.
app.on('session-created', (session) => {
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
});

const args = ownArguments(process.argv, Boolean(process.defaultApp));
const command = commandArguments(args);

if (command) void runAsCommand(command);
else void runAsWindow(pathArguments(args, process.cwd()));
