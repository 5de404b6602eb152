// The host's functions: reading their signatures, and finding the one that a program calls.
import { signatureFor } from '../../bytecode/index.js';
import {
  hostDefault,
  type HostInterface,
  NO_HOST,
  NO_NAMES,
  parseSignature,
  placedAt,
  readValue,
  type WorkOut,
} from '../../declarations/index.js';
import { didYouMean, Failure, SourceText } from '../../diagnostics/index.js';
import {
  hasPart,
  type HostFunction,
  type Named,
  namesIn,
  type Node,
  type Parameter,
  PREDECLARED_TYPES,
  type Signature,
  signatureTypeName,
  type Type,
} from '../../typed/index.js';
import { misuse } from '../errors/error.js';
import type { HandleDefinition } from '../values/boundary.js';
import { CurrentTypes, hostValueOf } from '../values/defaults.js';
import { isSameOutside } from '../values/to-host.js';

export type HostCallback = (...args: unknown[]) => unknown;

export interface Linked {
  readonly callback: HostCallback;
  readonly isAsync: boolean;
  /** Its arguments need no converting, and take no memory. */
  readonly takesOnlyNumbers: boolean;
}

export class HostTable {
  readonly hasAsync: boolean;
  readonly types: CurrentTypes;
  private readonly linked = new WeakMap<HostFunction, Linked>();

  /** `callbacks` go with the functions that are declared, in their order. */
  constructor(
    readonly declared: HostInterface,
    private readonly callbacks: readonly HostCallback[],
    readonly handles: ReadonlyMap<string, HandleDefinition> = new Map(),
  ) {
    this.types = new CurrentTypes(declared);
    this.hasAsync = declared.functions.some(({ isAsync }) => isAsync);
  }

  /** Throws a `Failure` if the host has no such function. */
  link(needed: HostFunction): Linked {
    let linked = this.linked.get(needed);
    if (linked) return linked;
    const signature = signatureFor(needed, this.declared);
    const callback = this.callbacks[this.declared.functions.indexOf(signature)];
    const added = signature.params.slice(needed.params.length);
    linked = {
      callback: added.length === 0 ? callback : withDefaults(callback, added),
      isAsync: signature.isAsync === true,
      takesOnlyNumbers: needed.params.every(isSameOutside),
    };
    this.linked.set(needed, linked);
    return linked;
  }
}

/** For bytecode that is older than the function's last parameters. */
function withDefaults(callback: HostCallback, added: readonly Parameter[]): HostCallback {
  return function (this: unknown, ...args) {
    return callback.call(this, ...args, ...added.map((param) => hostValueOf(param.default)));
  };
}

/** For a host that is only a table of functions. The structs and enums that those name are a script's own. */
export function plainTable(functions: object, workOut?: WorkOut): HostTable {
  const overloads = new Set<string>();
  const entries = Object.entries(functions);
  const signatures = entries.map(([text]) => {
    const signature = readSignature(text);
    checkPlainSignature(text, signature);
    const overload = `${signature.name}(${signature.params.map((param) => signatureTypeName(param.type)).join(', ')})`;
    if (overloads.has(overload))
      throw misuse(`the host has two functions \`${overload}\``, 'overloads differ in their parameter types');
    overloads.add(overload);
    return { ...signature, params: signature.params.map((param) => withPlainDefault(text, param, workOut)) };
  });
  return new HostTable(
    { ...NO_HOST, functions: signatures },
    entries.map(([text, entry]) => readEntry(text, entry).run),
  );
}

function withPlainDefault(text: string, param: Parameter, workOut: WorkOut | undefined): Parameter {
  const { name, type, written } = param;
  if (!written) return param;
  if (namesIn(type).length > 0)
    throw wrongSignature(
      text,
      `\`${name}\` has a type of the script's, so it can have no default`,
      'declare the type with `defineHost`',
    );
  const source = new SourceText('the signature', written.text);
  const span = source.span(0, source.text.length);
  const read = (): Node => {
    try {
      return readValue(span, type as Type, NO_NAMES);
    } catch (error) {
      if (!workOut || !(error instanceof Failure)) throw error;
      return placedAt(span, workOut({ span, type: type as Type, host: NO_HOST }));
    }
  };
  try {
    const literal = read();
    return { ...param, default: hostDefault(name, span, type as Type, () => literal) };
  } catch (error) {
    throw error instanceof Failure ? wrongSignature(text, error.problem.message) : error;
  }
}

export function readEntry(text: string, entry: unknown): { run: HostCallback; doc: string } {
  const { run, doc = '' } = (typeof entry === 'function' ? { run: entry } : Object(entry)) as {
    run?: unknown;
    doc?: unknown;
  };
  if (typeof run !== 'function')
    throw misuse(`the host function \`${text}\` is not a function`, 'give a function, or `{ doc, run }`');
  if (typeof doc !== 'string') throw misuse(`the \`doc\` of the host function \`${text}\` is not a string`);
  return { run: run as HostCallback, doc };
}

function wrongSignature(text: string, reason: string, help = 'write it like `roll(sides: i32) -> i32`'): Error {
  return misuse(`the host signature \`${text}\` is wrong: ${reason}`, help);
}

export function readSignature(text: string): Signature {
  const signature = parseSignature(text);
  if (typeof signature === 'string') throw wrongSignature(text, signature);
  return signature;
}

function checkPlainSignature(text: string, { name, params, result }: Signature): void {
  if (name.includes(':'))
    throw wrongSignature(
      text,
      'its name must be a plain one',
      'types and their methods are declared with `defineHost`',
    );
  for (const type of [...params.map((param) => param.type), result]) {
    if (hasPart<Named>(type, ({ kind }) => kind === 'borrow'))
      throw wrongSignature(text, 'a borrow cannot cross to the host', 'pass the value itself');
    // Only a script can declare a struct, so the capital is all that tells one from a misspelt type.
    const unknown = namesIn(type).find((each) => /^\p{Ll}/u.test(each));
    if (unknown !== undefined)
      throw wrongSignature(
        text,
        `there is no type \`${unknown}\``,
        didYouMean(unknown, PREDECLARED_TYPES.keys()) ?? "a struct's name starts with a capital here",
      );
  }
}
