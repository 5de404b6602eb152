// How the values of each type look in JSON.
import { remembered } from '../../base/index.js';
import { contentsOf, isPlainEnum, tupleOf, type Type } from '../../typed/index.js';

export type Form =
  | 'number'
  | 'boolean'
  | 'char'
  | 'string'
  | 'optional'
  | 'box'
  /** An enum whose variants have no values, and any other. */
  | 'name'
  | 'tagged'
  /** Arrays: of any length, with one type for each part, and of the keys or the pairs of a table. */
  | 'list'
  | 'tuple'
  | 'entries'
  /** Objects. */
  | 'struct'
  | 'map';

/** What is in it is worked out on first use, as types can be cyclic. One class for all keeps the loops monomorphic. */
export class Shape {
  readonly form: Form;
  /** Of its fields or variants. */
  readonly names: readonly string[];
  /** The same as JSON strings. */
  readonly quoted: readonly string[];
  private known: readonly Shape[] | undefined = undefined;
  private indexes: Map<string, number> | undefined = undefined;

  constructor(
    readonly type: Type,
    isPositional = false,
  ) {
    this.form = isPositional ? 'tuple' : formOf(type);
    this.names =
      type.kind === 'enum'
        ? type.variants.map(({ values }) => values.name)
        : type.kind === 'struct'
          ? type.fields.map(({ name }) => name)
          : [];
    this.quoted = this.names.map((name) => JSON.stringify(name));
  }

  /** For an enum, the shape of each variant's values. For a table that is an array, that of its items. */
  get parts(): readonly Shape[] {
    return (this.known ??= this.findParts());
  }

  indexOf(name: string): number {
    return (this.indexes ??= new Map(this.names.map((own, index) => [own, index]))).get(name) ?? -1;
  }

  /** For the values of a variant: whether they are one with no name, which stands in no array. */
  get isLone(): boolean {
    return this.form === 'tuple' && this.parts.length === 1;
  }

  private findParts(): Shape[] {
    const { type, form } = this;
    if (type.kind === 'enum')
      return type.variants.map((variant) => new Shape(variant.values, variant.form === 'positional'));
    if (type.kind === 'map') return [shapeOf(form === 'map' ? type.inner : tupleOf([type.key, type.inner]))];
    return contentsOf(type).map(shapeOf);
  }
}

const SHAPES = new WeakMap<Type, Shape>();

export function shapeOf(type: Type): Shape {
  return remembered(SHAPES, type, () => new Shape(type));
}

function formOf(type: Type): Form {
  switch (type.kind) {
    case 'number':
    case 'boolean':
    case 'char':
    case 'string':
    case 'optional':
    case 'box':
    case 'tuple':
    case 'struct':
      return type.kind;
    case 'enum':
      return isPlainEnum(type) ? 'name' : 'tagged';
    case 'array':
    case 'fixed':
      return 'list';
    case 'set':
      return 'entries';
    case 'map':
      return type.key.kind === 'string' ? 'map' : 'entries';
    // The checker and the loader let none of these into JSON. Saved variables ask only for a struct's or an enum's names.
    case 'handle':
    case 'function':
    case 'borrow':
    case 'parameter':
    case 'void':
      return 'struct';
  }
}
