// A throw-away Linux desktop: its own X server, session bus and GNOME keyring. Other systems use their own.
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { capture } from '../../build/setup/processes.mjs';
import { isolatedEnv, type Env } from './environment';
import { tempFolder } from './files';

export interface Desktop {
  /** What a program needs in its environment to use this desktop. */
  env: Env;
  stop(): Promise<void>;
}

export interface DesktopOptions {
  display?: boolean;
  keyring?: boolean;
}

/** No service folders: the bus starts nothing by itself, so a keyring that was left out stays missing. */
function busConfig(folder: string): string {
  return `<busconfig><type>session</type><listen>unix:path=${folder}/bus</listen><policy context="default">
    <allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/><allow own="*"/></policy></busconfig>`;
}

async function firstLine(child: ChildProcess): Promise<string> {
  const [line] = await Promise.race([once(child.stdout!, 'data'), once(child, 'exit')]);
  if (!Buffer.isBuffer(line)) throw new Error(`${child.spawnfile} ended before it was ready.`);
  return line.toString().trim();
}

async function waitForKeyring(daemon: ChildProcess, options: SpawnOptions): Promise<void> {
  const readLocked = [
    ...['--session', '--print-reply', '--dest=org.freedesktop.secrets', '/org/freedesktop/secrets/aliases/default'],
    ...['org.freedesktop.DBus.Properties.Get', 'string:org.freedesktop.Secret.Collection', 'string:Locked'],
  ];
  while (!(await capture('dbus-send', readLocked, options)).stdout.includes('boolean false')) {
    if (daemon.exitCode !== null) throw new Error('gnome-keyring-daemon ended before it was ready.');
    await sleep(50);
  }
}

export async function startDesktop({ display = true, keyring = true }: DesktopOptions = {}): Promise<Desktop> {
  if (process.platform !== 'linux') return { env: { HOME: process.env.HOME }, stop: async () => {} };

  const folder = tempFolder();
  const env: Env = { XDG_RUNTIME_DIR: folder };
  const daemons: ChildProcess[] = [];
  const killAll = (): void => daemons.forEach((daemon) => daemon.kill());
  process.once('exit', killAll);
  const start = (program: string, args: string[]): ChildProcess => {
    const daemon = spawn(program, args, { env: isolatedEnv(env), stdio: ['pipe', 'pipe', 'ignore'] });
    daemons.push(daemon);
    return daemon;
  };

  writeFileSync(join(folder, 'bus.conf'), busConfig(folder));
  const bus = start('dbus-daemon', ['--nofork', '--print-address', `--config-file=${folder}/bus.conf`]);
  env.DBUS_SESSION_BUS_ADDRESS = await firstLine(bus);
  if (keyring) {
    const daemon = start('gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets']);
    daemon.stdin!.end('test');
    await waitForKeyring(daemon, { env: isolatedEnv(env) });
  }
  if (display) {
    const server = start('Xvfb', ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset']);
    env.DISPLAY = `:${await firstLine(server)}`;
  }

  return {
    env,
    async stop() {
      process.off('exit', killAll);
      const running = daemons.filter((daemon) => daemon.exitCode === null && daemon.signalCode === null);
      killAll();
      await Promise.all(running.map((daemon) => once(daemon, 'exit')));
    },
  };
}
