// Most of a short run would go on compiling the commands' JavaScript. The build keeps V8's result beside it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { readCache } from './code-cache.js';
import type * as commands from '../cli/index.js';

/** `bytecode` is `commands` without Ohm and the checker, and so is quicker to load. */
export type Bundle = 'commands' | 'bytecode';

/** Loads the bundled commands from a folder.  */
export function loadCommands(
  folder: string,
  bundle: Bundle,
  load: (name: string) => unknown,
): { commands: typeof commands; script: Script } {
  const filename = join(folder, `${bundle}.cjs`);
  const source = readFileSync(filename);
  const cachedData = readCache(join(folder, `${bundle}.cache`), source);
  const script = new Script(source.toString(), { filename, cachedData });
  const module = { exports: {} as typeof commands };
  (script.runInThisContext() as (...parts: unknown[]) => void)(module, load, filename);
  return { commands: module.exports, script };
}
