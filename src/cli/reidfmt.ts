import { isDeclarationsFile } from '../declarations/index.js';
import { escapeControls, fail } from '../diagnostics/index.js';
import { format } from '../format/index.js';
import {
  decodeSource,
  type ErrorFormat,
  filesAt,
  isBytecode,
  orQuit,
  Quit,
  readInput,
  report,
  STATUS,
  statusOfEach,
  utf16Of,
  writeOutput,
  writeWhole,
} from '../node/index.js';
import { type Command, readArguments } from './arguments.js';

const REIDFMT: Command = {
  name: 'reidfmt',
  summary: `Formats Reid files in place, in the one style.

Usage:
  reidfmt [--check] FILE...      a folder stands for the .reid files under it
  reidfmt [--check]              from standard input to standard output

Exit status: 0; 1 when --check finds a file to change; 64 wrong usage; 65 syntax error; 66 unreadable file;
73 when a file cannot be written.`,
  flags: { check: { help: 'name the files that would change, and write nothing' } },
  isTool: true,
  stopsAtOperand: () => false,
};

export async function runReidfmt(words: string[]): Promise<number> {
  const { flags, operands, rest, settings } = readArguments(REIDFMT, words);
  const given = [...operands, ...rest];
  let isUnformatted = false;
  const status = await statusOfEach(given.length > 0 ? given.flatMap(filesAt) : ['-'], async (path) => {
    if (formatFile(path, flags.has('check'), settings.errorFormat)) isUnformatted = true;
    return STATUS.ok;
  });
  return status || (isUnformatted && flags.has('check') ? STATUS.unformatted : STATUS.ok);
}

/** Gives whether the file was not formatted. */
function formatFile(path: string, onlyChecks: boolean, errorFormat: ErrorFormat): boolean {
  const input = orQuit(STATUS.cannotRead, errorFormat, () => readInput(path));
  const { name, bytes } = input;
  // A host writes those.
  if (isDeclarationsFile(path)) return false;
  orQuit(STATUS.compileError, errorFormat, () =>
    isBytecode(input)
      ? fail({ kind: 'fileAccess', message: `\`${name}\` is bytecode, and has no text to format` })
      : decodeSource(name, bytes),
  );
  const encoding = utf16Of(bytes) ?? 'utf-8';
  const original = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const { text, problems } = format(name, original);
  report(problems, errorFormat);
  if (text === undefined) throw new Quit(STATUS.compileError);
  const encoded = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  if (encoding === 'utf-16be') encoded.swap16();
  orQuit(STATUS.cannotWrite, errorFormat, () => {
    if (onlyChecks) writeOutput(text === original ? '' : `${escapeControls(name)}\n`);
    else if (path === '-') writeOutput(encoded);
    else if (text !== original) writeWhole(path, encoded);
  });
  return text !== original;
}
