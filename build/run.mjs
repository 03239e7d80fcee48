// Every npm script starts here: install what is missing, then run build/tasks/TASK.ts.
// This file and build/setup are plain JavaScript because they run before anything is installed.
import { installNodePackages } from './setup/node-packages.mjs';

const [task, ...args] = process.argv.slice(2);

try {
  await installNodePackages();
  const { createJiti } = await import('jiti');
  /** @type {{ run(args: string[]): Promise<number> }} */
  const { run } = await createJiti(import.meta.url).import(`./tasks/${task}.ts`);
  process.exitCode = await run(args);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
