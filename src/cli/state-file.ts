// The file of `reid --state`.
import { readFileSync, statSync } from 'node:fs';
import { grouped } from '../base/index.js';
import { fail, Failure, MAX_STATE_BYTES, type Problem, type Span } from '../diagnostics/index.js';
import type { Execution } from '../evaluate/index.js';
import type { Handles } from '../host/saving/variables/format.js';
import { loadSaved } from '../host/saving/variables/read.js';
import { saveVariables } from '../host/saving/variables/write.js';
import {
  decodeSource,
  type ErrorFormat,
  orQuit,
  reasonOf,
  report,
  STATUS,
  writableTarget,
  writeWhole,
} from '../node/index.js';
import { readJson } from '../runtime/index.js';
import type { TypedProgram } from '../typed/index.js';

/** A script that the command runs has no host, and so no handles. */
const NO_HANDLES: Handles = { idOf: () => '', handleFor: () => undefined };

export class StateFile {
  constructor(
    private readonly path: string,
    private readonly program: TypedProgram,
    private readonly execution: Execution,
    private readonly errorFormat: ErrorFormat,
  ) {}

  /** Quits if the file is refused, or could not be written afterwards: a run whose state is lost should not begin. */
  load(allowLoss: boolean): void {
    const { path, program, execution, errorFormat } = this;
    const bytes = orQuit(STATUS.cannotRead, errorFormat, () => this.read());
    orQuit(STATUS.cannotWrite, errorFormat, () => writableTarget(path));
    if (!bytes) return;
    const load = (): string[] => loadSaved(program, execution, this.parse(bytes), NO_HANDLES, allowLoss);
    const notes = orQuit(STATUS.compileError, errorFormat, load, path);
    const dropped: Problem = {
      kind: 'savedLoss',
      warning: true,
      message: 'saved values are dropped',
      notes,
      file: path,
    };
    if (notes.length > 0) report([dropped], errorFormat);
  }

  save(): void {
    const { path, program, execution } = this;
    orQuit(STATUS.cannotWrite, this.errorFormat, () => {
      const data = saveVariables(program, execution, NO_HANDLES);
      writeWhole(
        path,
        bytesOf(data, () => this.refuse('write', TOO_LARGE)),
      );
    });
  }

  /** For a script that has not run to its end, and yet has no error. */
  refuseUnfinished(): void {
    const reason = 'the reader of the output went away, which ended the script early';
    orQuit(STATUS.cannotWrite, this.errorFormat, () => this.refuse('write', reason));
  }

  private refuse(action: string, reason: string): never {
    fail({ kind: 'fileAccess', message: `cannot ${action} \`${this.path}\`: ${reason}` });
  }

  private read(): Uint8Array | undefined {
    let reason: string;
    try {
      const stats = statSync(this.path, { throwIfNoEntry: false });
      if (!stats || (stats.isFile() && stats.size <= MAX_STATE_BYTES)) return stats && readFileSync(this.path);
      reason = stats.isFile() ? TOO_LARGE : stats.isDirectory() ? 'it is a folder' : 'it is no ordinary file';
    } catch (error) {
      reason = reasonOf(error);
    }
    return this.refuse('read', reason);
  }

  private parse(bytes: Uint8Array): unknown {
    const { text } = decodeSource(this.path, bytes);
    try {
      return JSON.parse(text);
    } catch {
      const reason = text.trim() === '' ? 'the file is empty' : this.flawIn(text, this.program.top.body.span);
      const help = 'mend the file, or delete it to start afresh';
      return fail({ kind: 'savedDamaged', message: `the saved variables are damaged: ${reason}`, help });
    }
  }

  /** Reid's own reader names the line and the cause, which `JSON.parse` does not. */
  private flawIn(text: string, span: Span): string {
    const { execution } = this;
    try {
      execution.aside(span, () =>
        readJson(execution, text, { kind: 'struct', name: 'State', fields: [] }, () => undefined, span),
      );
    } catch (error) {
      if (error instanceof Failure) return error.problem.message;
    }
    return 'they are not JSON';
  }
}

const PIECE_LENGTH = 65_536;
const TOO_LARGE = `a state file has at most ${grouped(MAX_STATE_BYTES)} bytes`;

/** The text of `JSON.stringify` with an indent of 2. It is made piece by piece, as the whole might not fit in the heap. */
function bytesOf(data: unknown, refuse: () => never): Uint8Array {
  const pieces: Buffer[] = [];
  let [text, size] = ['', 0];
  const flush = (): void => {
    const piece = Buffer.from(text);
    if ((size += piece.length) > MAX_STATE_BYTES) refuse();
    pieces.push(piece);
    text = '';
  };
  const write = (value: unknown, indent: string): void => {
    if (text.length > PIECE_LENGTH) flush();
    if (typeof value !== 'object' || value === null) return void (text += JSON.stringify(value));
    const keys = Array.isArray(value) ? undefined : Object.keys(value);
    const { length } = keys ?? (value as unknown[]);
    const inner = `${indent}  `;
    text += keys ? '{' : '[';
    for (let index = 0; index < length; index++) {
      text += (index > 0 ? ',' : '') + inner + (keys ? `${JSON.stringify(keys[index])}: ` : '');
      write((value as Record<string, unknown>)[keys?.[index] ?? index], inner);
    }
    text += (length > 0 ? indent : '') + (keys ? '}' : ']');
  };
  write(data, '\n');
  text += '\n';
  flush();
  return Buffer.concat(pieces);
}
