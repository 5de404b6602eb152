// The default value of a type, as in `let hero: Hero;`.
import { remembered } from '../../base/index.js';

import type { Span } from '../../diagnostics/index.js';

import {
  Builder,
  hasPlainDefault,
  heldIn,
  NO_OPERANDS,
  type Node,
  parametersIn,
  type RecordType,
  type StructType,
  type Type,
  typeName,
} from '../../typed/index.js';

import type { Context } from '../context.js';

import { typeKey } from '../inference/inferred-types.js';

import { callThunk, fieldDefault, newThunk, setResult } from './declared.js';

/** Each type has one function for it, so that types within types take no exponential time to compile. */
export function defaultValue(context: Context, type: Type, span: Span): Node {
  const { unit } = context;
  if (hasPlainDefault(type) || unit.problems.errorCount > 0)
    return { kind: 'default', type, span, operands: NO_OPERANDS };
  const thunk = remembered(unit.defaults.blanks, typeKey(type), () => {
    const made = newThunk(unit, typeName(type).slice(0, 40), [...new Set(parametersIn<never>(type))], type, span);
    setResult(made, blankOf(context, new Builder(made, span), type));
    return made;
  });
  return callThunk(thunk, type, span);
}

function blankOf(context: Context, build: Builder, type: Type): Node {
  const { span } = build;
  const part = (own: Type): Node => defaultValue(context, own, span);
  context.unit.budget.keep(12 + heldIn(type).length, span);
  if (type.kind !== 'fixed')
    return build.record(
      type,
      (type as RecordType).fields.map((field, index) =>
        field.default ? fieldDefault(context, type as StructType, index, span) : part(field.type),
      ),
    );
  const statements: Node[] = [];
  const made = build.keep(statements, { kind: 'repeat', type, span, operands: [part(type.inner)] });
  // Those copies would share their arrays.
  statements.push(
    build.times(build.int(type.length), (index) => [build.assign(build.element(made(), index()), part(type.inner))]),
  );
  return build.giving(statements, made());
}
