// What the instances of one program share. Each part is made when it is first needed.
import { emitWithTypes } from '../../bytecode/index.js';
import { hostCallsOf } from '../../effects/index.js';
import {
  type BindOptions,
  bindProgram,
  Cloner,
  clonesByDefault,
  FUSED,
  Outline,
  type Runnable,
} from '../../evaluate/index.js';
import type { Type, TypedProgram } from '../../typed/index.js';
import type { HostTable } from '../defining/functions.js';
import type { LoadOptions } from '../defining/options.js';
import type { Callee } from '../values/callback.js';
import { overloadsByName } from '../values/overloads.js';

/** What a program runs on. Hosts get the default; tests hold that against plain nodes. */
export type Engine = Pick<BindOptions, 'specialiser' | 'cloner'>;

interface CodeParts {
  /** The bytecode that it came from, if that was a snapshot's. Another release may have written it otherwise. */
  readonly origin?: { readonly bytes: Uint8Array; readonly types: readonly Type[] };
  readonly engine?: Engine;
}

export class Code {
  readonly options: LoadOptions;
  readonly isPausable: boolean;
  private bound: Runnable | undefined = undefined;
  private overloads: ReadonlyMap<string, readonly Callee[]> | undefined = undefined;
  private ownOutline: Outline | undefined = undefined;

  constructor(
    readonly typed: TypedProgram,
    readonly table: HostTable,
    { host, copyHotCode = clonesByDefault(), pausable = false }: LoadOptions,
    private readonly parts: CodeParts = {},
  ) {
    this.options = { host, copyHotCode };
    this.isPausable = pausable;
  }

  get runnable(): Runnable {
    return (this.bound ??= this.bind());
  }

  /** Overloads are in the order in which they are tried. */
  get exports(): ReadonlyMap<string, readonly Callee[]> {
    return (this.overloads ??= overloadsByName(this.typed.exports, this.table.declared));
  }

  get uses(): string[] {
    return [...new Set(hostCallsOf(this.typed).map(({ host }) => host.name))].sort();
  }

  get outline(): Outline {
    if (this.ownOutline) return this.ownOutline;
    const { bytes, types } = this.parts.origin ?? emitWithTypes(this.typed);
    return (this.ownOutline = new Outline(this.runnable, bytes, types));
  }

  private bind(): Runnable {
    const { engine = { specialiser: FUSED, cloner: this.options.copyHotCode ? new Cloner() : undefined } } = this.parts;
    return bindProgram(this.typed, {
      specialiser: engine.specialiser,
      cloner: engine.cloner,
      ...stopOptions(this.table, this.isPausable),
    });
  }
}

export function stopOptions(table: HostTable, isPausable = false): BindOptions {
  return { isAsync: table.hasAsync ? (host) => table.link(host).isAsync : undefined, isPausable };
}
