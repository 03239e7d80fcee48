import { DatabaseSync } from '@photostructure/sqlite';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { call, queueRows } from '../../support/calls';
import { isolatedEnv } from '../../support/environment';
import { fileTree, tempFolder } from '../../support/files';
import { expect, test } from '../../support/window';
import { runApp, spawnApp } from './another-launch';

test('paths arrive as arguments, also from a second launch', async ({ launch }) => {
  const first = fileTree({ 'first.txt': '1' });
  const app = await launch({ args: ['--lang=zh-CN', join(first, 'first.txt')], env: { LANG: 'zh_CN.UTF-8' } });
  const names = async () => (await queueRows(app.page)).map(({ name, state }) => `${name} ${state}`);
  await expect.poll(names).toEqual(['first.txt ready']);
  expect((await call(app.page, 'app.info')).systemLanguage).toBe('zh');

  await test.step('relative to its own folder', async () => {
    const cwd = fileTree({ '照片/a b.jpg': '2', '-dash.txt': '3' });
    expect((await runApp(['照片', '--', '-dash.txt'], app.env, cwd)).status).toBe(0);
    await expect
      .poll(async () => (await names()).sort())
      .toEqual(['-dash.txt ready', 'first.txt ready', '照片/a b.jpg ready']);
  });

  await test.step('also more than 32 kB of them, which crash Electron’s own hand-over', async () => {
    const many = Array.from({ length: 300 }, (_, index) => `${'long-name-'.repeat(12)}${index}.txt`);
    const cwd = fileTree(Object.fromEntries(many.map((name) => [name, ''])));
    expect((await runApp(many, app.env, cwd)).status).toBe(0);
    await expect.poll(async () => (await call(app.page, 'queue.summary')).counts.ready).toBe(303);
  });

  await test.step('from the dock', async () => {
    const path = join(fileTree({ 'dock.txt': '4' }), 'dock.txt');
    await app.electron.evaluate(({ app }, path) => app.emit('open-file', { preventDefault() {} }, path), path);
    await expect.poll(names).toContain('dock.txt ready');
  });

  await test.step('while a subcommand is run, not handed over', async () => {
    const { status, stdout } = await runApp(
      ['--', 'upload', first, 's3://practice/', '--account', 'practice', '--json'],
      app.env,
    );
    expect([status, JSON.parse(stdout).status]).toEqual([0, 'uploaded']);
    expect((await call(app.page, 'queue.summary')).counts).toMatchObject({ ready: 304, uploaded: 0 });
  });

  await test.step('into the practice bucket that the window measures and empties', async () => {
    expect(await call(app.page, 'practice.size')).toBe(1);
    await call(app.page, 'practice.empty');
    expect(await call(app.page, 'practice.size')).toBe(0);
  });

  expect(await app.electron.evaluate(({ app }) => app.getPath('sessionData'))).toBe(join(app.home, 'chromium'));
  expect(existsSync(join(app.env.HOME, '.config', 'Hoist'))).toBe(false);
});

test('a start that cannot go on says why, and leaves the data alone', async ({ desktop }) => {
  const refusalAt = async (home: string): Promise<string> => {
    const child = await spawnApp([], isolatedEnv({ ...desktop.env, HOIST_HOME: home }));
    const exited = once(child, 'exit');
    let said = '';
    child.stderr.on('data', (text) => (said += text));
    await expect
      .poll(() => said)
      .toMatch(/^hoist: .*\n/m)
      .finally(() => child.kill('SIGKILL'));
    await exited;
    return said;
  };

  const home = tempFolder();
  const database = new DatabaseSync(join(home, 'hoist.db'));
  database.exec('CREATE TABLE future (thing); PRAGMA user_version = 9999');
  database.close();
  const before = readFileSync(join(home, 'hoist.db'));
  expect(await refusalAt(home)).toContain('newer Hoist');
  expect(readFileSync(join(home, 'hoist.db'))).toEqual(before);

  expect(await refusalAt(join(home, 'hoist.db', 'inside-a-file'))).toContain('cannot write to its data folder');
});

test('a damaged database is kept, and the window says so', async ({ launch }) => {
  const damaged = 'not a database '.repeat(1000);
  const { page, home } = await launch({ home: fileTree({ 'hoist.db': damaged }) });
  await expect(page.getByText('database was damaged').first()).toBeVisible();
  const kept = readdirSync(home).filter((name) => name.includes('damaged'));
  expect(kept.map((name) => readFileSync(join(home, name), 'utf8'))).toEqual([damaged]);
});
