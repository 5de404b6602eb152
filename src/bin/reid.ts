#!/usr/bin/env node
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { looksLikeBytecode, MAGIC } from '../bytecode/magic.js';
import { loadCommands } from './launch.js';

/** Only a regular file is looked into, as a look into a pipe would take its bytes. */
function isBytecodeFile(path = ''): boolean {
  try {
    if (!path.endsWith('.reidc') || path.startsWith('-') || !statSync(path).isFile()) return false;
    const start = new Uint8Array(MAGIC.length);
    const descriptor = openSync(path, 'r');
    const count = readSync(descriptor, start);
    closeSync(descriptor);
    return looksLikeBytecode(start.subarray(0, count));
  } catch {
    return false;
  }
}

const args = process.argv.slice(2);
const { commands } = loadCommands(__dirname, isBytecodeFile(args[0]) ? 'bytecode' : 'commands', require);
void commands
  .reid(args, async (options) => (await import('../../repl/main.js')).runRepl(options))
  .then((status) => process.exit(status));
