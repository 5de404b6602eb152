import { MAX_NESTING } from '../../diagnostics/index.js';
import type { StatementOf } from '../../syntax/index.js';
import { type StructType, type Type, valueDepth, VOID } from '../../typed/index.js';
import { type Context, report, wantsSuggestions } from '../context.js';

/** Refuses structs that contain themselves or go too deep. It cuts the field at fault, so that is reported once. */
export function checkStructNesting(context: Context, structs: ReadonlyMap<StructType, StatementOf<'struct'>>): void {
  const depths = new Map<StructType, number>();
  const visited = new Set<StructType>();
  const cut = (struct: StructType, index: number): void =>
    void (struct.fields[index] = { name: struct.fields[index].name, type: VOID });

  for (const root of structs.keys()) {
    // Depth first and with no recursion, as one file can chain thousands of structs.
    const path = visited.has(root) ? [] : [{ struct: root, next: 0 }];
    const open = new Map(path.map((step) => [step.struct, step]));
    visited.add(root);
    while (path.length > 0) {
      const step = path[path.length - 1];
      const { struct } = step;
      if (step.next === struct.fields.length) {
        if (valueDepth(struct, depths, MAX_NESTING) === Infinity) {
          const message = `\`${struct.name}\` holds values nested more than ${MAX_NESTING} levels deep`;
          report(context, { kind: 'tooDeep', message, span: structs.get(struct)?.name.span });
          struct.fields.forEach((_, index) => cut(struct, index));
          depths.set(struct, 1);
        }
        open.delete(struct);
        path.pop();
        continue;
      }
      const held = heldBy(struct.fields[step.next++].type);
      const cycleStart = held && open.get(held);
      if (cycleStart) {
        refuseCycle(
          context,
          cycleStart.struct,
          cycleStart.next - 1,
          structs.get(cycleStart.struct) as StatementOf<'struct'>,
        );
        cut(struct, step.next - 1);
      } else if (held && structs.has(held) && !visited.has(held)) {
        visited.add(held);
        path.push({ struct: held, next: 0 });
        open.set(held, path[path.length - 1]);
      }
    }
  }
}

/** The struct that a value of the type has within itself. A `T[]` only points to its elements. */
function heldBy(type: Type): StructType | undefined {
  return type.kind === 'optional' || type.kind === 'fixed'
    ? heldBy(type.inner)
    : type.kind === 'struct'
      ? type
      : undefined;
}

function refuseCycle(context: Context, struct: StructType, index: number, syntax: StatementOf<'struct'>): void {
  const field = wantsSuggestions(context)
    ? syntax.fields.find(({ name }) => name.text === struct.fields[index].name)
    : undefined;
  report(context, {
    kind: 'badType',
    message: `\`${struct.name}\` contains itself`,
    span: syntax.name.span,
    related: field && [{ span: field.type.span, message: 'through this field' }],
    help: `a struct can hold its own kind only in an array: \`${struct.name}[]\``,
  });
}
