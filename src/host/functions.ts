// The host's functions: reading their signatures, and finding the one that a program calls.
import { didYouMean, fail } from '../diagnostics/index.js';
import {
  type HostFunction,
  namesIn,
  parseSignature,
  patternName,
  PREDECLARED_TYPES,
  type Signature,
  signatureText,
  typesText,
} from '../typed/index.js';
import { misuse } from './error.js';
import type { HostFunctions } from './options.js';

export type HostCallback = (...args: unknown[]) => unknown;

export class HostTable {
  readonly signatures: Signature[] = [];
  /** By name and types, as `typesText` writes them. */
  private readonly callbacks = new Map<string, HostCallback>();
  private readonly linked = new Map<HostFunction, HostCallback>();

  constructor(functions: HostFunctions = {}) {
    const overloads = new Set<string>();
    for (const [text, callback] of Object.entries(functions)) {
      const signature = readSignature(text);
      if (typeof callback !== 'function') throw misuse(`the host function \`${text}\` is not a function`);
      const overload = `${signature.name}(${signature.params.map((param) => patternName(param.type)).join(', ')})`;
      if (overloads.has(overload))
        throw misuse(`the host has two functions \`${overload}\``, 'overloads differ in their parameter types');
      overloads.add(overload);
      this.signatures.push(signature);
      this.callbacks.set(
        typesText({ ...signature, params: signature.params.map((param) => param.type) }),
        callback as HostCallback,
      );
    }
  }

  /** Throws a `Failure` if the host has no function of exactly this name and these types. */
  link(needed: HostFunction): HostCallback {
    let callback = this.linked.get(needed);
    if (callback) return callback;
    callback = this.callbacks.get(typesText(needed));
    if (!callback) {
      const notes = this.signatures
        .filter(({ name }) => name === needed.name)
        .map((other) => `the host has \`${signatureText(other)}\``);
      fail({
        kind: 'unlinked',
        message: `this bytecode needs the host function \`${typesText(needed)}\`, which is not there`,
        notes,
      });
    }
    this.linked.set(needed, callback);
    return callback;
  }
}

function readSignature(text: string): Signature {
  const refuse = (reason: string, help = 'write it like `roll(sides: i32) -> i32`'): Error =>
    misuse(`the host signature \`${text}\` is wrong: ${reason}`, help);
  const signature = parseSignature(text);
  if (typeof signature === 'string') throw refuse(signature);
  if (signature.name.includes(':')) throw refuse('its name must be a plain one');
  for (const type of [...signature.params.map((param) => param.type), signature.result]) {
    if (patternName(type).includes('&')) throw refuse('a borrow cannot cross to the host', 'pass the value itself');
    if (patternName(type).includes('fn('))
      throw refuse('a function cannot cross to the host', 'call it by its name, with `call`');
    const name = namesIn(type).find((each) => /^\p{Ll}/u.test(each));
    // Only a script can declare a struct, so the capital is all that tells one from a misspelt type.
    if (name !== undefined) {
      throw refuse(
        `there is no type \`${name}\``,
        didYouMean(name, PREDECLARED_TYPES.keys()) ?? "a struct's name starts with a capital here",
      );
    }
  }
  return signature;
}
