import { decodeUtf8 } from '../base/index.js';
import { builtinsNamed } from '../builtins/index.js';
import { MAX_NESTING } from '../diagnostics/index.js';
import {
  type FunctionDef,
  type HostFunction,
  instantiates,
  type Integer,
  type Node,
  normalized,
  type Role,
  ROLE_NAMES,
  type Signature,
  type Type,
  typesText,
} from '../typed/index.js';
import { type ByteReader, damaged, tooNew } from './bytes.js';
import { CONSTANT_TAGS, IMPORT_TAGS } from './format.js';
import { storable } from './load-types.js';
import { illTyped } from './verify.js';

export type PoolEntry = string | { readonly isFloat: boolean; readonly value: Integer };

/** A host function, or with a `signature`, a built-in as one call uses it. */
export interface Import extends HostFunction {
  readonly signature?: Signature;
}

export function readConstants(reader: ByteReader): PoolEntry[] {
  return reader.list((): PoolEntry => {
    const tag = reader.byte();
    if (tag === CONSTANT_TAGS.string) return decodeUtf8(reader.sized()) ?? damaged('a string is not UTF-8');
    if (tag === CONSTANT_TAGS.float) return { isFloat: true, value: reader.float() };
    if (tag !== CONSTANT_TAGS.natural && tag !== CONSTANT_TAGS.negative)
      tooNew(`it has a constant of the unknown kind ${tag}`);
    return { isFloat: false, value: normalized(tag === CONSTANT_TAGS.natural ? reader.bigUint() : -reader.bigUint()) };
  });
}

export function readString(reader: ByteReader, constants: readonly PoolEntry[]): string {
  const entry = reader.pick(constants, 'constant');
  return typeof entry === 'string' ? entry : damaged('a number stands where a name should');
}

function readResult(reader: ByteReader, types: readonly Type[]): Type {
  const type = reader.pick(types, 'type');
  return type.kind === 'void' ? type : storable(type);
}

export function readImports(reader: ByteReader, constants: readonly PoolEntry[], types: readonly Type[]): Import[] {
  return reader.list((): Import => {
    const tag = reader.byte();
    if (tag !== IMPORT_TAGS.builtin && tag !== IMPORT_TAGS.host) tooNew(`it has an import of the unknown kind ${tag}`);
    const name = readString(reader, constants);
    // A built-in's signature tells where it may give a borrow.
    const result = tag === IMPORT_TAGS.host ? readResult(reader, types) : reader.pick(types, 'type');
    const params = reader.list(() => reader.pick(types, 'type'));
    if (tag === IMPORT_TAGS.host) return { name, result, params: params.map(storable) };
    const signature = builtinsNamed(name).find((builtin) => builtin.bind && instantiates(builtin, params, result));
    return signature
      ? { name, params, result, signature }
      : tooNew(`it calls the unknown built-in \`${typesText({ name, params, result })}\``);
  });
}

export function readFunctions(
  reader: ByteReader,
  constants: readonly PoolEntry[],
  types: readonly Type[],
): { definitions: FunctionDef[]; exports: FunctionDef[] } {
  const definitions: FunctionDef[] = [];
  const exports: FunctionDef[] = [];
  const depths = new Map<FunctionDef | undefined, number>();
  reader.list((index) => {
    const name = readString(reader, constants);
    const parent = reader.pick<FunctionDef | undefined>(index === 0 ? [undefined] : definitions, 'earlier function');
    const flags = reader.byte();
    const result = readResult(reader, types);
    const paramCount = reader.uint();
    const slots = reader.list(() => reader.pick(types, 'type'));
    // The body is read when every function that it may call is known.
    const definition: FunctionDef = {
      name,
      role: roleOf(name),
      parent,
      params: slots.slice(0, paramCount),
      result,
      variables: [],
      body: undefined as unknown as Node,
    };
    slots.forEach((type, slot) => definition.variables.push({ type, owner: definition, slot }));
    depths.set(definition, (depths.get(parent) ?? -1) + 1);

    if (flags > 1) tooNew(`\`${name}\` has unknown flags`);
    if (paramCount > slots.length || slots.some((type) => type.kind === 'void'))
      illTyped(definition, 'a parameter or a slot has no type');
    if (!parent && (paramCount > 0 || result.kind !== 'void')) illTyped(definition, 'the top level is no function');
    if ((depths.get(definition) as number) > MAX_NESTING) illTyped(definition, 'functions are nested too deeply');
    if (flags === 1 && depths.get(definition) !== 1) illTyped(definition, 'only a top-level function can be exported');
    if (flags === 1) exports.push(definition);
    definitions.push(definition);
  });
  return definitions.length > 0 ? { definitions, exports } : damaged('it has no top level');
}

function roleOf(name: string): Role {
  return (['operator', 'closure', 'thunk'] as const).find((role) => name.startsWith(ROLE_NAMES[role])) ?? 'own';
}
