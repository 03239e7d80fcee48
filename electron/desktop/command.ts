import { app } from 'electron';
import { join } from 'node:path';
import { dataFolder } from '../store/home';

/** The installed app as the `hoist` command: no window, and no claim on being the only instance. */
export async function runAsCommand(args: string[]): Promise<void> {
  // Without a listener, Electron would show a dialog that no script can close.
  process.on('uncaughtException', (error) => {
    process.stderr.write(`hoist: ${error.message}\n`);
    app.exit(1);
  });
  app.setPath('userData', join(dataFolder(), 'chromium', 'command'));
  app.disableHardwareAcceleration();
  app.dock?.hide();

  // Chromium takes over Ctrl-C while it starts, so the command must claim it afterwards.
  const [{ runCommand }] = await Promise.all([import('../cli/program'), app.whenReady()]);
  app.exit(await runCommand(args));
}
