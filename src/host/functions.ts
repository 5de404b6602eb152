// The host's functions: reading their signatures, and finding the one that a program calls.
import { signatureFor } from '../bytecode/index.js';
import { didYouMean } from '../diagnostics/index.js';
import {
  hasPart,
  type HostFunction,
  type HostInterface,
  type Named,
  namesIn,
  parseSignature,
  PREDECLARED_TYPES,
  type Signature,
  signatureTypeName,
} from '../typed/index.js';
import type { HandleDefinition } from './define.js';
import { misuse } from './error.js';
import { isSameOutside } from './to-host.js';

export type HostCallback = (...args: unknown[]) => unknown;

export interface Linked {
  readonly callback: HostCallback;
  readonly isAsync: boolean;
  /** Its arguments need no converting, and take no memory. */
  readonly takesOnlyNumbers: boolean;
}

export class HostTable {
  readonly hasAsync: boolean;
  private readonly linked = new WeakMap<HostFunction, Linked>();

  /** `callbacks` go with the functions that are declared, in their order. */
  constructor(
    readonly declared: HostInterface,
    private readonly callbacks: readonly HostCallback[],
    readonly handles: ReadonlyMap<string, HandleDefinition> = new Map(),
  ) {
    this.hasAsync = declared.functions.some(({ isAsync }) => isAsync);
  }

  /** Throws a `Failure` if the host has no function of exactly this name and these types. */
  link(needed: HostFunction): Linked {
    let linked = this.linked.get(needed);
    if (linked) return linked;
    const signature = signatureFor(needed, this.declared);
    linked = {
      callback: this.callbacks[this.declared.functions.indexOf(signature)],
      isAsync: signature.isAsync === true,
      takesOnlyNumbers: needed.params.every(isSameOutside),
    };
    this.linked.set(needed, linked);
    return linked;
  }
}

/** For a host that is only a table of functions. The structs and enums that those name are a script's own. */
export function plainTable(functions: object): HostTable {
  const overloads = new Set<string>();
  const entries = Object.entries(functions);
  const signatures = entries.map(([text]) => {
    const signature = readSignature(text);
    checkPlainSignature(text, signature);
    const overload = `${signature.name}(${signature.params.map((param) => signatureTypeName(param.type)).join(', ')})`;
    if (overloads.has(overload))
      throw misuse(`the host has two functions \`${overload}\``, 'overloads differ in their parameter types');
    overloads.add(overload);
    return signature;
  });
  return new HostTable(
    { types: new Map(), functions: signatures, expects: [] },
    entries.map(([text, entry]) => readEntry(text, entry).run),
  );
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
