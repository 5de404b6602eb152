// Finds the generic functions and types that need themselves at ever larger types, and so would have endless instances.
import { componentsOf, remembered } from '../../base/index.js';
import type { Problem, Span } from '../../diagnostics/index.js';
import {
  extentOf,
  type Field,
  type FunctionDef,
  type NodeOf,
  originalOf,
  parametersIn,
  partsOf,
  type StructType,
  type Type,
  typeName,
  type TypeParameter,
  VOID,
  walk,
} from '../../typed/index.js';
import { type Context, report, type Reporting, type Workspace } from '../context.js';
import type { StructSyntax } from '../declarations/struct-nesting.js';
import { genericOf } from '../inference/inferred-types.js';

/** One of a declaration's own type parameters goes into a type argument of another, or of itself. */
interface Step<Use> {
  readonly from: object;
  readonly to: object;
  readonly grows: boolean;
  readonly use: Use;
}

/** The uses that pass a type parameter on in a larger type, on a way that leads back to it. */
function growingUses<Use>(steps: readonly Step<Use>[]): Set<Use> {
  const growing = steps.filter(({ grows }) => grows);
  const componentOf = growing.length > 0 ? componentsOf(steps) : undefined;
  return new Set(
    growing.filter(({ from, to }) => componentOf?.get(from) === componentOf?.get(to)).map(({ use }) => use),
  );
}

/** An optional of an optional is no larger. */
function growsIn(type: Type): boolean {
  return (type.kind === 'optional' ? type.inner : type).kind !== 'parameter';
}

function everLarger(name: string, type: string, span: Span): Problem {
  return {
    kind: 'endlessInstances',
    message: `\`${name}\` needs itself at ever larger types`,
    span,
    label: `this is for \`${type}\``,
    notes: ['each list of type arguments gets an instance of its own, so there would be no end of them'],
    help: 'pass the type parameter on as it is, or put the nesting in an `enum` that holds its own kind',
  };
}

/** It cuts each field at fault, so that nothing follows it for ever. */
export function refuseGrowingTypes(context: Context, structs: ReadonlyMap<StructType, StructSyntax>): void {
  const steps: Step<{ struct: StructType; field: Field; index: number }>[] = [];
  for (const struct of structs.keys())
    for (const [index, field] of struct.generic ? struct.fields.entries() : []) {
      const use = { struct, field, index };
      const visit = (type: Type): void =>
        partsOf<never>(type).forEach((part, at) => {
          const to = genericOf(type)?.parameters[at];
          for (const from of to ? new Set(parametersIn<never>(part)) : [])
            steps.push({ from, to: to as TypeParameter, grows: growsIn(part), use });
          visit(part);
        });
      context.unit.budget.spend(extentOf<never>(field.type).size ** 1.5, field.declaredAt as Span);
      visit(field.type);
    }
  const growing = growingUses(steps);
  if (growing.size === 0) return;
  const written = new Map(
    [...structs.values()].flatMap(({ fields }) => fields.map(({ name, type }) => [name.span, type.span])),
  );
  for (const { struct, field, index } of growing) {
    report(context, everLarger(struct.name, typeName(field.type), written.get(field.declaredAt as Span) as Span));
    struct.fields[index] = { name: field.name, type: VOID };
  }
}

export function refuseGrowingFunctions(
  { problems, budget, instances }: Reporting & Workspace,
  templates: readonly FunctionDef[],
): void {
  // The functions of an `impl` share its parameters, but each has instances of its own.
  const slots = new Map<FunctionDef, object[]>();
  const slotOf = (owner: FunctionDef, at: number): object => (remembered(slots, owner, () => [])[at] ??= {});
  const steps: Step<NodeOf<'call' | 'closure'>>[] = [];
  for (const caller of templates)
    walk(caller.body, (use) => {
      if (!('callee' in use)) return;
      const callee = instances.latest.get(originalOf(use.callee)) ?? use.callee;
      use.typeArguments?.forEach((type, at) => {
        for (const parameter of new Set(parametersIn<never>(type))) {
          let owner = caller;
          while (owner.parent && !owner.typeParameters?.includes(parameter)) owner = owner.parent;
          budget.keep(1, use.span);
          const from = slotOf(owner, owner.typeParameters?.indexOf(parameter) ?? 0);
          steps.push({ from, to: slotOf(callee, at), grows: growsIn(type), use });
        }
      });
    });
  for (const { callee, typeArguments = [], span } of growingUses(steps))
    problems.report(everLarger(callee.name, typeArguments.map(typeName).join(', '), span));
}
