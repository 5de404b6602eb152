import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cases.js';
import { folderWith, run } from './commands.js';

export const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** The path of what `npm pack` makes. It packs a copy with no `prepare` script, which would build again under other tests. */
export async function packed() {
  const cwd = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  await run('cp', ['-R', ...['dist', 'docs', 'grammar.ohm', 'LICENSE'].map((name) => join(ROOT, name)), cwd]);
  const { stdout } = await run('npm', ['pack', '--silent', '--offline'], { cwd, env: { HOME: cwd } });
  return join(cwd, stdout.trim());
}
