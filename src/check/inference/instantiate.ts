import { remembered } from '../../base/index.js';
import { type Builtin, callBuiltin } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import {
  filled,
  matches,
  namesIn,
  type Node,
  parameterFor,
  type SignatureType,
  TYPE_PARAMETERS,
} from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { withinLimits } from '../declarations/type-syntax.js';
import { cast } from '../expressions/casts.js';
import { noteShownDecimal } from '../passes/shown-digits.js';
import type { Callable } from '../symbols.js';
import { closed } from './coerce.js';
import { block, type Checked } from './draft.js';
import { FunctionValue } from './function-value.js';
import {
  finalType,
  InferenceVariable,
  type InferredType,
  INVALID,
  isInvalid,
  type Leaf,
  numbersWhere,
  restrict,
  restrictToKey,
} from './inferred-types.js';

/** A built-in with its type parameters filled in from `args`, of which it may close some. `undefined` if they cannot fill them. */
export function instantiate(context: Context, builtin: Builtin, args: Checked[], span: Span): Callable | undefined {
  if (builtin.params.length !== args.length) return undefined;
  const bound = new Map<string, InferredType>();
  const argumentFor = (name: string): InferredType => remembered(bound, name, () => newNumber(builtin, name, args));
  const params: Callable['params'][number][] = [];
  for (const [index, { name, type: formal }] of builtin.params.entries()) {
    const isNumber = formal.kind === 'named' && TYPE_PARAMETERS[formal.name].isNumber;

    if (!isNumber && namesIn(formal).some((each) => !bound.has(each))) {
      const arg = args[index];
      if (arg instanceof FunctionValue && formal.kind === 'function') {
        arg.settle(formal.params.map((param) => filled<Leaf>(param, argumentFor)));
        if (!arg.type) return undefined;
      }
      if (!args[index].type) args[index] = closed(context, args[index], true);
      if (!infer(parameterFor(builtin, index, args[index].type), args[index].type as InferredType, bound))
        return undefined;
    }
    params.push({ name, type: filled<Leaf>(parameterFor(builtin, index, args[index].type), argumentFor) });
  }
  const result = withinLimits(context, filled<Leaf>(builtin.result, argumentFor), span);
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
      const node: Node = builtin.expand
        ? expanded(context, builtin.expand(builderAt(context, place, 0), operands, type, callBuiltin), operands)
        : {
            kind: 'builtin',
            type,
            span: place,
            operands: builtin.changes ? operands : uncopied(operands),
            signature: builtin,
          };
      if (builtin.name === 'copy') context.unit.meantCopies.add(node);
      return node;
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
function newNumber(builtin: Builtin, name: string, args: readonly Checked[]): InferredType {
  if (args.some((arg) => arg.type && isInvalid(arg.type))) return INVALID;
  const { admits, meaning } = TYPE_PARAMETERS[name];
  const variable = new InferenceVariable();
  restrict(variable, numbersWhere(admits), `\`${builtin.name}\` works on ${meaning}`);
  return variable;
}

/** Takes the type parameters that are still open from the parts of a type. The rest is for coercion to hold against it. */
function infer(whole: SignatureType, given: InferredType, bound: Map<string, InferredType>): boolean {
  return matches<Leaf>([whole], [given], (formal, type) => {
    const names = namesIn(formal);
    if (isInvalid(type)) for (const name of names) remembered(bound, name, () => INVALID);
    if (isInvalid(type) || names.length === 0) return true;
    if (formal.kind !== 'named') return undefined;
    if (bound.has(formal.name)) return true;
    bound.set(formal.name, type);
    return formal.name === 'K' ? restrictToKey(type) : TYPE_PARAMETERS[formal.name].admits(finalType(type));
  });
}

/** What a built-in only reads needs no copy, unless a later argument could change it. */
function uncopied(operands: readonly Node[]): Node[] {
  const isHarmless = (node: Node): boolean =>
    node.kind === 'constant' || node.kind === 'variable' || (node.kind === 'copy' && isHarmless(node.operands[0]));
  return operands.map((operand, index) =>
    operand.kind === 'copy' && operands.slice(index + 1).every(isHarmless) ? operand.operands[0] : operand,
  );
}
