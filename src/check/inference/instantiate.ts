import { remembered } from '../../base/index.js';
import { type Builtin, callBuiltin } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import {
  filled,
  type Named,
  namesIn,
  type Node,
  partsOf,
  type Pattern,
  sameOutside,
  takesFixed,
  TYPE_VARIABLES,
} from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { withinLimits } from '../declarations/type-syntax.js';
import { cast } from '../expressions/casts.js';
import { noteShownDecimal } from '../passes/shown-digits.js';
import type { Callable } from '../symbols.js';
import { block, type Checked, closed } from './draft.js';
import { FunctionValue } from './function-value.js';
import {
  finalType,
  Hole,
  INVALID,
  isInvalid,
  type Leaf,
  numbersWhere,
  resolved,
  restrict,
  restrictToKey,
  type Shape,
  shapesIn,
} from './shapes.js';

/** A built-in with its type variables filled in from `args`, of which it may close some. `undefined` if they cannot fill them. */
export function instantiate(context: Context, builtin: Builtin, args: Checked[], span: Span): Callable | undefined {
  if (builtin.params.length !== args.length) return undefined;
  const bound = new Map<string, Shape>();
  const shapeOf = (name: string): Shape => remembered(bound, name, () => newNumber(builtin, name, args));
  const params: Callable['params'][number][] = [];
  for (const [index, { name, type: pattern }] of builtin.params.entries()) {
    const isNumber = pattern.kind === 'named' && TYPE_VARIABLES[pattern.name].isNumber;
    const isLenient = takesFixed(builtin, index);
    if (!isNumber && namesIn(pattern).some((each) => !bound.has(each))) {
      const arg = args[index];
      if (arg instanceof FunctionValue && pattern.kind === 'function') {
        arg.settle(pattern.params.map((param) => filled<Leaf>(param, shapeOf)));
        if (!arg.type) return undefined;
      }
      if (!args[index].type) args[index] = closed(context, args[index], true);
      if (!bind(pattern, args[index].type as Shape, bound, isLenient)) return undefined;
    }
    const type = filled<Leaf>(pattern, shapeOf);
    const given = args[index].type;
    params.push({ name, type: isLenient && given?.kind === 'fixed' ? { ...given, inner: shapesIn(type)[0] } : type });
  }
  const result = withinLimits(context, filled<Leaf>(builtin.result, shapeOf), span);
  return {
    name: builtin.name,
    params,
    result,
    neverReturns: builtin.neverReturns,
    signature: builtin,
    apply: builtin.isCast ? ([value], place) => cast(context, closed(context, value), result, false, place) : undefined,
    makeCall(operands, place): Node {
      const type = finalType(result);
      if (builtin.name === 'fixed') noteShownDecimal(context, params[0].type, operands[0], operands[1], place);
      // After an error the types may be any, and the node is never used.
      if (builtin.expand && context.unit.problems.errorCount > 0) return block(operands, place, type);
      if (builtin.expand)
        return expanded(context, builtin.expand(builderAt(context, place, 0), operands, type, callBuiltin), operands);
      return {
        kind: 'builtin',
        type,
        span: place,
        operands: builtin.changes ? operands : uncopied(operands),
        signature: builtin,
      };
    },
  };
}

/** Charges for the nodes that an expansion has put round the arguments. */
function expanded(context: Context, node: Node, operands: readonly Node[]): Node {
  const sizeOf = (part: Node): number =>
    operands.includes(part) ? 0 : (part.operands as Node[]).reduce((sum, each) => sum + sizeOf(each), 1);
  context.unit.budget.keep(sizeOf(node), node.span);
  return node;
}

/** The number that a call's arguments and its result share, until one of them decides it. */
function newNumber(builtin: Builtin, name: string, args: readonly Checked[]): Shape {
  if (args.some((arg) => arg.type && isInvalid(arg.type))) return INVALID;
  const { admits, meaning } = TYPE_VARIABLES[name];
  const hole = new Hole();
  restrict(hole, numbersWhere(admits), `\`${builtin.name}\` works on ${meaning}`);
  return hole;
}

/** Takes the type variables of a pattern from the parts of a shape. Returns whether it has that form. */
export function bind(pattern: Pattern, shape: Shape, bound: Map<string, Shape>, isLenient = false): boolean {
  if (isInvalid(shape)) {
    for (const name of namesIn(pattern)) remembered(bound, name, () => INVALID);
    return true;
  }
  if (pattern.kind === 'named') {
    if (bound.has(pattern.name)) return true;
    bound.set(pattern.name, shape);
    return pattern.name === 'K' ? restrictToKey(shape) : TYPE_VARIABLES[pattern.name].admits(finalType(shape));
  }
  if (!sameOutside(pattern, resolved(shape)) && !(isLenient && shape.kind === 'fixed'))
    return namesIn(pattern).length === 0;
  const parts = shapesIn(shape);
  return partsOf<Named>(pattern).every((part, index) => bind(part, parts[index], bound));
}

/** What a built-in only reads needs no copy, unless a later argument could change it. */
function uncopied(operands: readonly Node[]): Node[] {
  const isHarmless = (node: Node): boolean =>
    node.kind === 'constant' || node.kind === 'variable' || (node.kind === 'copy' && isHarmless(node.operands[0]));
  return operands.map((operand, index) =>
    operand.kind === 'copy' && operands.slice(index + 1).every(isHarmless) ? operand.operands[0] : operand,
  );
}
