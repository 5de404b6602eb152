// Finds or loads the program of a snapshot, and makes an instance of that.
import { grouped, wellFormed } from '../base/index.js';
import { bodyOf, ByteReader, checkLinks, loadProgram, looksLikeBytecode, versionOf } from '../bytecode/index.js';
import { fail, Failure, MAX_SNAPSHOT_BYTES } from '../diagnostics/index.js';
import { tableOf } from './defining/define.js';
import {
  checkOptions,
  INSTANCE_RULES,
  LOAD_RULES,
  type LoadOptions,
  OBJECT,
  type Rule,
  type RunOptions,
} from './defining/options.js';
import { misuse, publicError } from './errors/error.js';
import { newRunner } from './instance.js';
import { bytesOf, codeOf, type Program, ScriptProgram } from './program.js';
import { damaged, SNAPSHOT_MAGIC, SNAPSHOT_VERSION } from './saving/snapshot/format.js';
import { NEEDS_PAUSABLE, readSnapshot } from './saving/snapshot/read.js';
import { Code } from './tasks/code.js';
import type { Instance } from './tasks/instance.js';
import type { Task } from './tasks/task.js';
import { describeHostValue } from './values/from-host.js';

export interface RestoreOptions<Api = unknown> extends LoadOptions<Api>, Omit<RunOptions, 'saved' | 'allowLoss'> {
  /** Is shared, if the snapshot is of the same bytecode. That saves time and memory. */
  program?: Program<Api>;
}

const RESTORE_RULES: Readonly<Record<keyof RestoreOptions, Rule>> = {
  ...LOAD_RULES,
  ...INSTANCE_RULES,
  program: OBJECT,
};

export interface Restored<Api = unknown> {
  readonly instance: Instance<Api>;
  /** Those that had not ended, in the order in which they were started. All are ready. */
  readonly tasks: Task<unknown, Api>[];
  /** For the option `program`, to restore more snapshots of the same script. */
  readonly program: Program<Api>;
}

/** Makes a new instance from what `instance.snapshot()` gave, which need not be trusted. */
export function restore<Api = unknown>(
  snapshot: Uint8Array | ArrayBuffer,
  options?: RestoreOptions<Api>,
): Restored<Api>;
export function restore(snapshot: Uint8Array | ArrayBuffer, options: RestoreOptions = {}): Restored {
  checkOptions(options, RESTORE_RULES, 'option');
  const bytes = bytesOf(snapshot, 'a snapshot');
  try {
    const body = checkedBody(bytes);
    try {
      return restored(body, versionOf(bytes), options);
    } catch (error) {
      if (error !== NEEDS_PAUSABLE) throw error;
      return restored(body, versionOf(bytes), { ...options, pausable: true });
    }
  } catch (error) {
    throw publicError(error);
  }
}

function checkedBody(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MAX_SNAPSHOT_BYTES) damaged(`it is larger than the limit of ${grouped(MAX_SNAPSHOT_BYTES)} bytes`);
  if (looksLikeBytecode(bytes) && bytes.length > 1)
    fail({ kind: 'savedDamaged', message: 'this is bytecode, and not a snapshot', help: '`load` opens bytecode' });
  const tooNew = (reason: string): never =>
    fail({ kind: 'savedTooNew', message: `this snapshot needs a newer Reid: ${reason}`, help: 'update Reid' });
  return bodyOf(bytes, SNAPSHOT_MAGIC, SNAPSHOT_VERSION, { truncated: damaged, damaged, tooNew });
}

function restored(body: Uint8Array, version: number, { program: offered, ...options }: RestoreOptions): Restored {
  const input = new ByteReader(body, 'it', damaged);
  const bytecode = input.sized();
  const pausable = input.pick([false, true], 'flag') || options.pausable === true;
  const args = input.list(() => wellFormed(input.units(input.count())));
  const known = offered && (codeOf(offered) ?? refuseProgram(offered));
  const { host = known?.options.host, copyHotCode = known?.options.copyHotCode } = options;
  const isShared =
    known &&
    host === known.options.host &&
    (known.isPausable || !pausable) &&
    sameBytes(known.outline.bytecode, bytecode);
  const code = isShared ? known : loaded(bytecode, { host, copyHotCode, pausable });
  const runner = newRunner(code, { ...options, args: options.args ?? args });
  readSnapshot(input, version, runner, code.outline);
  return {
    instance: runner.instance,
    tasks: runner.jobs.map(({ task }) => task),
    program: (isShared && offered) || new ScriptProgram(code, []),
  };
}

function loaded(bytecode: Uint8Array, options: LoadOptions): Code {
  try {
    const table = tableOf(options.host);
    const typed = loadProgram(bytecode);
    checkLinks(typed, table.declared);
    return new Code(typed, table, options, { origin: { bytes: Uint8Array.from(bytecode), types: typed.types } });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { kind, message, notes } = error.problem;
    return fail({
      kind: kind === 'tooNew' ? 'savedTooNew' : kind === 'unlinked' ? 'savedLoss' : 'savedDamaged',
      message: `this snapshot cannot be restored: ${message.replace(/\bthis bytecode/, 'its bytecode')}`,
      notes,
    });
  }
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return index === a.length && index === b.length;
}

function refuseProgram(program: unknown): never {
  throw misuse(
    `\`program\` must be what \`compile\`, \`load\` or \`restore\` gave, but it is ${describeHostValue(program)}`,
    'one from another copy of Reid, such as its CommonJS build, cannot be shared: leave it out',
  );
}
