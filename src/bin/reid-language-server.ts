#!/usr/bin/env node
import { type Command, readArguments, usageError } from '../cli/arguments.js';
import { STATUS, statusOf } from '../node/index.js';
import { serve } from '../server/index.js';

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

void statusOf(async () => {
  const { flags, operands } = readArguments(COMMAND, process.argv.slice(2));
  if (!flags.has('stdio') || operands.length > 0)
    usageError(COMMAND, 'an editor starts this, with `--stdio` and no file');
  serve(process.stdin, process.stdout);
  return STATUS.ok;
}).then((status) => status === STATUS.ok || process.exit(status));
