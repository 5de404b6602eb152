import { fix, inserting, MAX_NESTING, type Span } from '../../diagnostics/index.js';
import type { StatementOf } from '../../syntax/index.js';
import { heldIn, type StructType, type Type, typeName, valueDepth, VOID } from '../../typed/index.js';
import { type Context, report, wantsSuggestions } from '../context.js';
import { templateOf } from '../generics/generic-types.js';

/** A struct, or a variant of an enum. */
export type StructSyntax = Pick<StatementOf<'struct'>, 'name' | 'fields'>;

interface Step {
  readonly struct: StructType;
  /** The structs within it that are yet to be visited, last first, each with the field that holds it. */
  readonly held: { readonly field: number; readonly struct: StructType }[];
  field: number;
}

/** Refuses structs that contain themselves or go too deep. It cuts the field at fault, so that is reported once. */
export function checkStructNesting(context: Context, structs: ReadonlyMap<StructType, StructSyntax>): void {
  const depths = new Map<StructType, number>();
  const visited = new Set<StructType>();
  const open = new Map<StructType, Step>();
  // Depth first and with no recursion, as one file can chain thousands of structs.
  const path: Step[] = [];
  const enter = (struct: StructType): void => {
    // An instance of an older generic struct can hold one of these.
    if (visited.has(struct) || (!structs.has(struct) && !struct.generic)) return;
    const held = struct.fields.flatMap(({ type }, field) => structsIn(type).map((inner) => ({ field, struct: inner })));
    context.unit.budget.spend(held.length, struct.declaredAt as Span);
    visited.add(struct);
    path.push({ struct, held: held.reverse(), field: 0 });
    open.set(struct, path[path.length - 1]);
  };

  for (const root of structs.keys()) {
    enter(root);
    for (let step; (step = path.at(-1));) {
      const { struct } = step;
      const next = step.held.pop();
      if (!next) {
        if (valueDepth(struct, depths, MAX_NESTING) === Infinity) {
          const message = `\`${struct.name}\` holds values nested more than ${MAX_NESTING} levels deep`;
          report(context, { kind: 'tooDeep', message, span: struct.declaredAt });
          struct.fields.forEach((_, index) => cut(struct, index));
          depths.set(struct, 1);
        }
        open.delete(struct);
        path.pop();
      } else if (struct.fields[next.field].type.kind !== 'void') {
        step.field = next.field;
        const cycleStart = open.get(next.struct);
        const isOwn = (own: Step): boolean => structs.has(templateOf(own.struct));
        const blamed = cycleStart && (isOwn(cycleStart) ? cycleStart : (path.findLast(isOwn) as Step));
        if (blamed) refuseCycle(context, blamed, structs.get(templateOf(blamed.struct)) as StructSyntax);
        if (cycleStart) cut(struct, next.field);
        else enter(next.struct);
      }
    }
  }
}

function cut(struct: StructType, index: number): void {
  struct.fields[index] = { name: struct.fields[index].name, type: VOID };
}

/** The structs that a value of the type has within itself. What is shared only points to its content. */
function structsIn(type: Type): StructType[] {
  return type.kind === 'struct' ? [type] : heldIn(type).flatMap(structsIn);
}

function refuseCycle(context: Context, { struct, field: index }: Step, syntax: StructSyntax): void {
  const field = wantsSuggestions(context)
    ? syntax.fields.find(({ name }) => name.text === struct.fields[index].name)
    : undefined;
  report(context, {
    kind: 'badType',
    message: `\`${struct.name}\` contains itself`,
    span: syntax.name.span,
    related: field && [{ span: field.type.span, message: 'through this field' }],
    help: fix(
      `hold it in a box or an array: \`@${typeName(struct)}?\`, \`${typeName(struct)}[]\``,
      field && inserting('@', 'before', field.type.span),
    ),
  });
}
