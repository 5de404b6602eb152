// The host's defaults, where it is the host that needs them: for what it leaves out, and for what older bytecode lacks.
import { remembered } from '../../base/index.js';
import type { HostInterface } from '../../declarations/index.js';
import {
  type Default,
  type EnumType,
  type Field,
  isPlainEnum,
  type Node,
  type NodeOf,
  type StructType,
} from '../../typed/index.js';
import { isSameOutside } from './to-host.js';

/** The host's types as they are now, by those that a program has. Loaded bytecode has its own, which may be older. */
export class CurrentTypes {
  private readonly defaults = new WeakMap<StructType, ReadonlyMap<string, Default>>();
  private readonly added = new WeakMap<StructType, readonly Field[]>();

  constructor(private readonly declared: HostInterface) {}

  /** Whether the enum crosses as the name of its variant. */
  isPlain(type: EnumType): boolean {
    return isPlainEnum((type.isHosts && this.declared.types.get(type.name)) || type);
  }

  /** By their fields. `owner` is the enum, for the values of a variant. */
  defaultsOf(type: StructType, owner?: EnumType): ReadonlyMap<string, Default> | undefined {
    if (!(owner ?? type).isHosts) return undefined;
    const find = (): Map<string, Default> =>
      new Map(this.fieldsOf(type, owner).flatMap((field) => (field.default ? [[field.name, field.default]] : [])));
    return remembered(this.defaults, type, find);
  }

  /** The fields that the program does not know of. */
  addedTo(type: StructType, owner?: EnumType): readonly Field[] {
    if (!(owner ?? type).isHosts) return NONE;
    return remembered(this.added, type, () =>
      this.fieldsOf(type, owner).filter(({ name }) => type.fields.every((field) => field.name !== name)),
    );
  }

  private fieldsOf({ name }: StructType, owner: EnumType | undefined): readonly Field[] {
    const current = this.declared.types.get(owner?.name ?? name);
    const struct =
      current?.kind === 'enum' ? current.variants.find(({ values }) => values.name === name)?.values : current;
    return struct?.kind === 'struct' ? struct.fields : NONE;
  }
}

const NONE: readonly Field[] = [];

/** A new value each time, as the host would get it from a script. */
export function hostValueOf(declared: Default | undefined): unknown {
  return declared?.literal && valueOf(declared.literal);
}

function valueOf(node: Node): unknown {
  const { type } = node;
  const parts = (node.operands as Node[]).map(valueOf);
  const value = node.kind === 'constant' ? node.value : undefined;
  switch (type.kind) {
    case 'number':
      return isSameOutside(type) ? value : BigInt(value as number);
    case 'boolean':
      return value === 1;
    case 'char':
      return String.fromCodePoint(value as number);
    case 'string':
      return value;
    case 'optional':
    case 'box':
      return parts.length > 0 ? parts[0] : value;
    case 'enum': {
      const { form, values } = type.variants[(node as NodeOf<'variant'>).index];
      if (form === 'plain') return isPlainEnum(type) ? values.name : { tag: values.name };
      const items = Object.values(parts[0] as object) as unknown[];
      return { tag: values.name, value: form === 'named' ? parts[0] : items.length === 1 ? items[0] : items };
    }
    case 'struct':
      return Object.fromEntries(type.fields.map(({ name }, index) => [name, parts[index]]));
    case 'array':
    case 'fixed':
    case 'tuple':
      return parts;
    case 'set':
      return new Set(parts[0] as unknown[] | undefined);
    case 'map':
      return new Map(parts.flatMap((key, index) => (index % 2 === 0 ? [[key, parts[index + 1]]] : [])));
    // No literal has these.
    case 'handle':
    case 'function':
    case 'borrow':
    case 'parameter':
    case 'void':
      return undefined;
  }
}
