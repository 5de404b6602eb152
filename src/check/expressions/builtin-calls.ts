// A built-in as a generic function, and the nodes that a call of one becomes.
import { remembered } from '../../base/index.js';
import { type Builtin, callBuiltin } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import { type Node, type Type, typeParametersOf } from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { perInstance } from '../generics/per-instance.js';
import { closed } from '../inference/coerce.js';
import { block, type Draft } from '../inference/draft.js';
import { finalType } from '../inference/inferred-types.js';
import { noteShownDecimal } from '../passes/shown-digits.js';
import type { Callable } from '../symbols.js';
import { cast } from './casts.js';
import { isJson, jsonCall } from './json.js';

const CALLABLES = new WeakMap<Builtin, Callable>();

export function callableOfBuiltin(builtin: Builtin): Callable {
  return remembered(CALLABLES, builtin, () => ({
    name: builtin.name,
    typeParameters: typeParametersOf(builtin),
    params: builtin.params as Callable['params'],
    result: builtin.result as Type,
    neverReturns: builtin.neverReturns,
    signature: builtin,
    apply: builtin.isCast
      ? (context, [value], span): Draft => cast(context, closed(context, value), builtin.result as Type, false, span)
      : undefined,
    makeCall: makeBuiltinCall,
  }));
}

function makeBuiltinCall(this: Callable, context: Context, operands: Node[], span: Span): Node {
  const builtin = this.signature as Builtin;
  const { expand, name } = builtin;
  const type = finalType(this.result);
  if (name === 'fixed') noteShownDecimal(context, this.params[0].type, operands[0], operands[1], span);
  // After an error the types may be any, and the node is never used.
  if ((expand || isJson(builtin)) && context.unit.problems.errorCount > 0) return block(operands, span, type);
  if (isJson(builtin)) return jsonCall(context.unit, builderAt(context, span, 2), builtin, uncopied(operands), type);
  const build = expand && builderAt(context, span, 0);
  const node: Node = build
    ? expanded(
        context,
        name === 'copy' ? perInstance(build, name, operands, type, expand) : expand(build, operands, type, callBuiltin),
        operands,
      )
    : { kind: 'builtin', type, span, operands: builtin.changes ? operands : uncopied(operands), signature: builtin };
  if (name === 'copy') context.unit.meantCopies.add(node);
  return node;
}

/** Charges for the nodes that an expansion has put round the arguments. */
function expanded(context: Context, node: Node, operands: readonly Node[]): Node {
  const sizeOf = (part: Node): number =>
    operands.includes(part) ? 0 : (part.operands as Node[]).reduce((sum, each) => sum + sizeOf(each), 1);
  context.unit.budget.keep(sizeOf(node), node.span);
  return node;
}

/** What a built-in only reads needs no copy, unless a later argument could change it. */
function uncopied(operands: readonly Node[]): Node[] {
  const isHarmless = (node: Node): boolean =>
    node.kind === 'constant' || node.kind === 'variable' || (node.kind === 'copy' && isHarmless(node.operands[0]));
  return operands.map((operand, index) =>
    operand.kind === 'copy' && operands.slice(index + 1).every(isHarmless) ? operand.operands[0] : operand,
  );
}
