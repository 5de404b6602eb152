import { isFloat, type Node, type NodeOf, sameType, VOID } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT, RETURN } from '../constants.js';
import type { Effect, Evaluate, Execute } from '../environment.js';
import { JUMPS } from '../facts.js';
import { bindSequence, throwsJumps } from '../plain/control.js';
import { holds, testOf } from './conditions.js';
import { floatInto } from './floats.js';
import { fuseLoop } from './loops.js';
import { operandOf, type Run } from './operands.js';
import { sequence } from './sequences.js';

/** The most branches, or early exits from one block, that are bound within one another. */
const MOST_NESTED = 12;

export function fuseBlock<Result>(
  binder: Binder,
  { operands, type }: NodeOf<'block'>,
  bindLast: (last: Node) => Evaluate<Result>,
): Evaluate<Result | undefined> | undefined {
  if (operands.length === 0) return undefined;
  const effects = operands.slice(0, -1).map((operand) => binder.effect(operand));
  const last = operands[operands.length - 1];
  return sequence<Result | undefined>(effects, type.kind === 'void' ? binder.effect(last) : bindLast(last));
}

export function fuseIf<Result>(
  binder: Binder,
  { operands }: NodeOf<'if'>,
  bindBody: (body: Node) => Evaluate<Result>,
): Evaluate<Result | undefined> | undefined {
  if (operands.length > 2 * MOST_NESTED) return undefined;
  const from = (index: number): Evaluate<Result | undefined> | null => {
    if (index + 1 >= operands.length) return index < operands.length ? bindBody(operands[index]) : null;
    return branch(binder, operands[index], bindBody(operands[index + 1]), from(index + 2));
  };
  return from(0) ?? undefined;
}

function branch<Result>(
  binder: Binder,
  condition: Node,
  then: Evaluate<Result>,
  otherwise: Run<Result>,
): Evaluate<Result | undefined> {
  return otherwise === null
    ? when(...testOf(binder, condition), then)
    : either(...testOf(binder, condition), then, otherwise);
}

function when<Result>(
  left: Run<number>,
  a: number,
  right: Run<number>,
  b: number,
  relation: number,
  then: Evaluate<Result>,
): Evaluate<Result | undefined> {
  return (env) =>
    holds(
      left === null ? (env.values[a] as number) : left(env),
      relation,
      right === null ? (env.values[b] as number) : right(env),
    )
      ? then(env)
      : undefined;
}

function either<Result>(
  left: Run<number>,
  a: number,
  right: Run<number>,
  b: number,
  relation: number,
  then: Evaluate<Result>,
  otherwise: Evaluate<Result>,
): Evaluate<Result> {
  return (env) =>
    holds(
      left === null ? (env.values[a] as number) : left(env),
      relation,
      right === null ? (env.values[b] as number) : right(env),
    )
      ? then(env)
      : otherwise(env);
}

export function fuseStatement(binder: Binder, node: Node): Execute | undefined {
  if (throwsJumps(binder, node)) return fuseStoreOfBranches(binder, node);
  switch (node.kind) {
    case 'block':
      return statements(binder, node.operands, SIGNALS, 0) as Execute;
    case 'if':
      return fuseIf(binder, node, (body) => binder.statement(body));
    case 'loop':
    case 'forRange':
    case 'forEach':
      return fuseLoop(binder, node);
    case 'return': {
      const [value] = node.operands;
      if (!value) return undefined;
      return isFloat(value.type)
        ? sequence([floatInto(binder, value, RESULT)], () => RETURN)
        : returning(...operandOf(binder, value));
    }
    default:
      return undefined;
  }
}

function returning(value: Run, from: number): Execute {
  return (env) => {
    env.values[RESULT] = value === null ? env.values[from] : value(env);
    return RETURN;
  };
}

/** `let x = if c { continue; } else { 1 };` stores in each branch, so that its jump need not be thrown. */
function fuseStoreOfBranches(binder: Binder, node: Node): Execute | undefined {
  const value = node.operands.at(-1);
  const storesInVariable = node.kind === 'let' || (node.kind === 'assign' && node.operands[0].kind === 'variable');
  if (!storesInVariable || (value?.kind !== 'if' && value?.kind !== 'block')) return undefined;
  const store = (leaf: Node): Node =>
    leaf.type.kind === 'void' ? leaf : ({ ...node, operands: [...node.operands.slice(0, -1), leaf] } as Node);
  const last = value.operands.length - 1;
  const operands = value.operands.map((operand, index) =>
    index === last || (value.kind === 'if' && index % 2 === 1) ? store(operand) : operand,
  );
  // The end of a block that always jumps away may be of any type.
  const isSound =
    value.kind === 'if' || value.operands[last].type.kind === 'void' || sameType(value.operands[last].type, value.type);
  return isSound ? binder.statement({ ...value, type: VOID, operands }) : undefined;
}

/** How a run of statements ends: with a signal, or as a function's body, with its result. */
interface Ending {
  /** Binds the last statement. */
  last(binder: Binder, node: Node, depth: number): Evaluate;
  /** Runs `rest` unless `first` jumps. */
  unless(first: Execute, rest: Evaluate): Evaluate;
}

const SIGNALS: Ending = {
  last: (binder, node) => binder.statement(node),
  unless: (first, rest) => (env) => first(env) ?? rest(env),
};

/** A `return` at the end of a function needs no signal: its value is simply the value of the body. */
const RESULTS: Ending = {
  last(binder, node, depth) {
    if (!binder.facts.has(node, JUMPS)) return binder.effect(node);
    if (!throwsJumps(binder, node)) {
      if (node.kind === 'block') return statements(binder, node.operands, RESULTS, depth);
      const [value] = node.operands;
      if (node.kind === 'return')
        return !value ? NOTHING : isFloat(value.type) ? floatInto(binder, value, RESULT) : binder.value(value);
      const branches =
        node.kind === 'if' ? fuseIf(binder, node, (body) => RESULTS.last(binder, body, depth)) : undefined;
      if (branches) return branches;
    }
    return RESULTS.unless(binder.statement(node), NOTHING);
  },
  unless: (first, rest) => (env) => (first(env) === undefined ? rest(env) : env.values[RESULT]),
};

const NOTHING: Effect = () => undefined;

export function fuseFunctionBody(binder: Binder): Evaluate {
  const { body, result } = binder.definition;
  // A function with no result must give nothing, and its result slot holds `null`.
  return result.kind === 'void' && binder.facts.has(body, JUMPS)
    ? dropping(RESULTS.last(binder, body, 0))
    : RESULTS.last(binder, body, 0);
}

function dropping(run: Evaluate): Effect {
  return (env) => void run(env);
}

function statements(binder: Binder, nodes: readonly Node[], ending: Ending, depth: number): Evaluate {
  if (nodes.length === 0) return NOTHING;
  const jumping = nodes.findIndex((node) => binder.facts.has(node, JUMPS));
  const at = jumping < 0 ? nodes.length - 1 : jumping;
  const effects = nodes.slice(0, at).map((node) => binder.effect(node));
  const [node, ...after] = nodes.slice(at);
  if (after.length === 0) return sequence(effects, ending.last(binder, node, depth));
  if (depth >= MOST_NESTED)
    return sequence(
      effects,
      ending.unless(bindSequence([node, ...after].map((each) => binder.statement(each))), NOTHING),
    );
  const rest = statements(binder, after, ending, depth + 1);
  // `if c { …; return x; } rest` is `if c { …; return x; } else { rest }`.
  const exits =
    node.kind === 'if' && node.operands.length === 2 && endsInJump(node.operands[1]) && !throwsJumps(binder, node);
  return sequence(
    effects,
    exits
      ? branch(binder, node.operands[0], ending.last(binder, node.operands[1], depth + 1), rest)
      : ending.unless(binder.statement(node), rest),
  );
}

function endsInJump(node: Node): boolean {
  const kind = node.kind === 'block' ? node.operands.at(-1)?.kind : undefined;
  return kind === 'return' || kind === 'break' || kind === 'continue';
}
