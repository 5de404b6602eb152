// The nodes of `to_json` and `from_json`, which depend on all that is in their types.
import type { Builtin } from '../../builtins/index.js';
import { callBuiltin, defaultsArgument, type FieldDefault } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { Node, Signature, StructType, Type } from '../../typed/index.js';
import { type Builder, contentsOf, hasNoDefaults, isData, LETTERS, parametersIn, typeName } from '../../typed/index.js';
import type { Unit } from '../context.js';
import { fieldDefault } from '../defaults/declared.js';

export function isJson({ name }: Signature): boolean {
  return name === 'to_json' || name === 'from_json';
}

export function jsonCall(unit: Unit, build: Builder, builtin: Builtin, operands: Node[], result: Type): Node {
  const isReading = builtin.name === 'from_json';
  const type = isReading ? result : operands[0].type;
  if (parametersIn<never>(type).length > 0) {
    const { instances } = unit;
    // In a REPL, a later entry makes the instance.
    const expand: Builtin['expand'] = (own, parts, given) =>
      jsonCall(instances.unit as Unit, own, builtin, parts, given);
    return build.builtin(
      { name: builtin.name, description: '', params: [], result, expand } as Builtin,
      operands,
      result,
    );
  }
  if (!isData(type))
    unit.problems.report({
      kind: 'missedBound',
      message: `\`${builtin.name}\` needs ${LETTERS.J.bounds[0].meaning}, but here it gets \`${typeName(type)}\``,
      span: unit.latest,
      related: [{ span: build.span, message: 'this call needs that' }],
    });
  if (!isReading) return build.builtin(builtin, operands, result);
  return callBuiltin(
    build,
    'json::read',
    [operands[0], defaultsArgument(build, defaultsIn(unit, type, build.span))],
    result,
  );
}

function defaultsIn(unit: Unit, root: Type, span: Span): FieldDefault[] {
  const defaults: FieldDefault[] = [];
  const types = new Set([root]);
  for (const type of types) {
    if (hasNoDefaults(type)) continue;
    unit.budget.spend(10 * contentsOf(type).length, span);
    for (const part of contentsOf(type)) types.add(part);
    for (const [index, field] of type.kind === 'struct' ? type.fields.entries() : []) {
      if (!field.default) continue;
      unit.budget.keep(3, span);
      defaults.push({
        owner: type as StructType,
        index,
        value: fieldDefault({ unit }, type as StructType, index, span),
      });
    }
  }
  return defaults;
}
