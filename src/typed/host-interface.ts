// What a host offers to scripts and asks of them.
import { remembered } from '../base/index.js';
import type { HostFunction } from './nodes.js';
import type { SignatureType, Signature } from './signature.js';
import { contentsOf } from './traits.js';
import { type DeclaredType, isDeclaredType, sameOutside, type Type } from './types.js';

export interface HostInterface {
  readonly types: ReadonlyMap<string, Type>;
  readonly functions: readonly Signature[];
  /** The functions that a script must have. */
  readonly expects: readonly Signature[];
}

/** Whether a function's types are those of a signature, by their names and all that is in them. */
export function hasSignature(own: HostFunction, { name, params, result }: Signature): boolean {
  if (own.name !== name || own.params.length !== params.length) return false;
  return haveSameShapes([own.result, ...own.params], [result, ...params.map(({ type }) => type)]);
}

/** A name in a pattern stands for any struct or enum of that name. It does not recurse, as a file can chain thousands. */
export function haveSameShapes(types: readonly Type[], formals: readonly SignatureType[]): boolean {
  const waiting = types.map((type, index): [Type, SignatureType] => [type, formals[index]]);
  const seen = new Map<Type, Set<SignatureType>>();
  for (let pair; (pair = waiting.pop());) {
    const [type, formal] = pair;
    if (formal.kind === 'named') {
      if ((type.kind !== 'struct' && type.kind !== 'enum') || type.name !== formal.name) return false;
      continue;
    }
    const met = remembered(seen, type, () => new Set());
    if (type === formal || met.has(formal)) continue;
    met.add(formal);
    const isAlike =
      isDeclaredType(type) && isDeclaredType(formal)
        ? outlineOf(type) === outlineOf(formal)
        : sameOutside(type, formal);
    if (!isAlike) return false;
    const parts = contentsOf(formal as Type);
    contentsOf(type).forEach((part, index) => waiting.push([part, parts[index]]));
  }
  return true;
}

/** All of a declaration but the types in it. */
function outlineOf(type: DeclaredType): string {
  const members =
    type.kind === 'struct'
      ? type.fields.map(({ name }) => name)
      : type.kind === 'enum'
        ? type.variants.map(({ form }) => form)
        : [];
  return JSON.stringify([type.kind, type.name, members]);
}
