// Generic structs and enums, and their instances.
import { grouped, remembered } from '../../base/index.js';
import { fail, MAX_INSTANCES_PER_MIB, MAX_NESTING, MAX_TYPE_PARTS, type Span } from '../../diagnostics/index.js';
import {
  contentsOf,
  type EnumType,
  extentOf,
  type Field,
  type FunctionDef,
  type GenericType,
  hasPart,
  type StructType,
  substituted,
  type Type,
  type TypeParameter,
  valueDepth,
  type VariantType,
} from '../../typed/index.js';
import type { Workspace, Unit } from '../context.js';
import { genericOf, type InferredType, isFinal, typeKey } from '../inference/inferred-types.js';

type Applied = StructType | EnumType;

/** The instances of a workspace. Types are made from deep within inference, so this knows whom to charge. */
export class Instances {
  /** The one that is being checked. */
  unit: Unit | undefined;
  /** The types of that unit that a program could have, which must be completed before it runs. */
  readonly fresh: Applied[] = [];
  /** By the first declaration of a generic function: its latest one, and its instances by their type arguments. */
  readonly latest = new Map<FunctionDef, FunctionDef>();
  readonly functions = new Map<FunctionDef, Map<string, FunctionInstance>>();
  private count = 0;
  /** Those of a library that the unit uses, with the unit that was using them before: `modules` may call `compile`. */
  private borrowed: [Instances, Unit | undefined] | undefined;

  begin(unit: Unit): void {
    [this.unit, this.fresh.length, this.count] = [unit, 0, 0];
  }

  /** Until the unit ends, it gets and pays for any new instance of a library's types, so the library keeps nothing of it. */
  borrow(library: Instances): void {
    this.borrowed ??= [library, library.unit];
    library.unit = this.unit;
  }

  end(): void {
    if (this.borrowed) this.borrowed[0].unit = this.borrowed[1];
    this.unit = this.borrowed = undefined;
  }

  /** For one more instance of a type or a function. */
  admit(name: string, span: Span): void {
    if (!this.unit || ++this.count <= MAX_INSTANCES_PER_MIB * Math.max(1, this.unit.budget.sourceBytes / 2 ** 20))
      return;
    fail({
      kind: 'tooLarge',
      message: `with this \`${name}\`, the script needs too many instances of generic functions and types`,
      span,
      notes: [
        `there is one for each list of type arguments, and the limit is ${grouped(MAX_INSTANCES_PER_MIB)} for each MiB of source`,
      ],
    });
  }

  charge(nodes: number): void {
    this.unit?.budget.keep(nodes, this.unit.latest);
  }
}

export interface FunctionInstance {
  readonly definition: FunctionDef;
  readonly typeArguments: readonly Type[];
}

/** Makes a declared type generic. It is then its own instance for its own parameters. */
export function makeGeneric(template: Applied, parameters: readonly TypeParameter[], instances: Instances): void {
  Object.assign(template, { generic: new Generic(template, parameters, instances), typeArguments: parameters });
}

export function templateOf<Own extends InferredType>(type: Own): Own {
  return ((genericOf(type) as Generic | undefined)?.template ?? type) as Own;
}

class Generic implements GenericType {
  private readonly known = new WeakMap<Instances, Map<string, Applied>>();

  constructor(
    readonly template: Applied,
    readonly parameters: readonly TypeParameter[],
    readonly instances: Instances,
  ) {}

  apply(typeArguments: readonly Type[]): Applied {
    const { template } = this;
    const instances = this.instances.unit?.instances ?? this.instances;
    if (typeArguments.every((type, index) => type === this.parameters[index])) return template;
    const make = (): Applied => new (template.kind === 'struct' ? StructInstance : EnumInstance)(this, typeArguments);
    if (!typeArguments.every(isFinal)) return make();
    const key = typeArguments.map((type) => typeKey(type)).join();
    instances.unit?.budget.spend(key.length >> 2, instances.unit.latest);
    const known = remembered(this.known, instances, () => new Map<string, Applied>());
    const earlier = this.known.get(this.instances)?.get(key) ?? known.get(key);
    if (earlier) return earlier;
    const type = make();
    instances.charge(4 + (key.length >> 6));
    // A REPL entry that fails takes its types with it.
    instances.unit?.journal.set(known, key, type);
    if (!hasPart<never>(type, ({ kind }) => kind === 'parameter' || kind === 'void')) {
      instances.admit(template.name, template.declaredAt as Span);
      instances.fresh.push(type);
    }
    return type;
  }
}

/** What is in it is worked out on first use, as that may lead back to it, or not be declared yet. */
abstract class TypeInstance {
  readonly name: string;
  readonly declaredAt: Span | undefined;

  constructor(
    readonly generic: Generic,
    readonly typeArguments: readonly Type[],
  ) {
    this.name = generic.template.name;
    this.declaredAt = generic.template.declaredAt;
  }
}

class StructInstance extends TypeInstance implements StructType {
  readonly kind = 'struct';
  private own: Field[] | undefined;

  get fields(): Field[] {
    return (this.own ??= (this.generic.template as StructType).fields.map((field) => {
      const type = substituted<never>(field.type, this.generic.parameters, this.typeArguments);
      this.generic.instances.charge(type === field.type ? 1 : 1 + extentOf<never>(field.type).size);
      return { ...field, type };
    }));
  }
}

class EnumInstance extends TypeInstance implements EnumType {
  readonly kind = 'enum';
  private own: VariantType[] | undefined;

  get variants(): VariantType[] {
    return (this.own ??= (this.generic.template as EnumType).variants.map(({ form, values }) => {
      this.generic.instances.charge(1);
      return { form, values: values.generic?.apply(this.typeArguments) as StructType };
    }));
  }
}

/** Works out all the types that a program's instances lead to, and holds them to the limits. */
export function completeTypes({ instances }: Workspace): void {
  const depths = new Map<StructType, number>();
  // It grows as they are worked out.
  for (const type of instances.fresh) {
    const span = type.declaredAt as Span;
    for (const part of contentsOf(type)) requireWithinLimits(part, type.name, span);
    if (valueDepth(type, depths, MAX_NESTING) === Infinity)
      fail({
        kind: 'tooDeep',
        message: `an instance of \`${type.name}\` holds values nested more than ${MAX_NESTING} levels deep`,
        span,
      });
  }
}

/** For a type in an instance of the function or the type `name`. */
export function requireWithinLimits(type: Type, name: string, span: Span): void {
  const { size, depth } = extentOf<never>(type);
  const subject = `an instance of \`${name}\` needs a type`;
  if (depth > MAX_NESTING)
    fail({ kind: 'tooDeep', message: `${subject} that is nested more than ${MAX_NESTING} levels deep`, span });
  if (size > MAX_TYPE_PARTS)
    fail({ kind: 'tooLarge', message: `${subject} with more than ${MAX_TYPE_PARTS} parts`, span });
}
