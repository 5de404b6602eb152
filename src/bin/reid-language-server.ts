#!/usr/bin/env node
import { parentPort, Worker } from 'node:worker_threads';
import { type Command, readArguments, usageError } from '../cli/arguments.js';
import { statusOf } from '../node/index.js';
import { relay, serve } from '../server/index.js';

const COMMAND: Command = {
  name: 'reid-language-server',
  summary: `Answers an editor's questions about Reid files. The editor starts it.

Usage:
  reid-language-server --stdio`,
  flags: {
    stdio: { help: 'speak the Language Server Protocol on standard input and output' },
    clientProcessId: { value: 'N', help: 'end when that process does' },
  },
  isTool: true,
  stopsAtOperand: () => false,
};

function start(): Promise<number> {
  const { flags, operands } = readArguments(COMMAND, process.argv.slice(2));
  if (!flags.has('stdio') || operands.length > 0)
    usageError(COMMAND, 'an editor starts this, with `--stdio` and no file');
  return relay(process.stdin, process.stdout, new Worker(new URL(import.meta.url)));
}

if (parentPort) serve(parentPort);
else void statusOf(async () => start()).then((status) => process.exit(status));
