// Statements that can jump, and the bodies of functions.
import { type FunctionDef, isFloat, isOf, type Node, sameType, VOID } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT, RETURN } from '../constants.js';
import type { Effect, Evaluate, Execute } from '../environment.js';
import { isOnHeap } from '../environment.js';
import { DISTURBS, JUMPS } from '../facts.js';
import { bindSequence, throwsJumps } from '../plain/control.js';
import { branch, fuseIf, MOST_NESTED, sequence } from './branches.js';
import { floatInto } from './floats.js';
import { fuseLoop } from './loops.js';
import { intoSlot } from './stores.js';

export function fuseStatement(binder: Binder, node: Node): Execute | undefined {
  if (throwsJumps(binder, node)) return fuseStoreOfBranches(binder, node) ?? fuseHoisted(binder, node);
  if (node.kind === 'block') return statements(binder, node.operands, SIGNALS, 0) as Execute;
  if (node.kind === 'if') return fuseIf(binder, node, (body) => binder.statement(body));
  if (node.kind === 'loop') return fuseLoop(binder, node);
  const returned = node.kind === 'return' ? node.operands[0] : undefined;
  return returned && sequence(binder, [intoSlot(binder, returned, RESULT)], RETURNING);
}

const RETURNING: Execute = () => RETURN;
const NOTHING: Effect = () => undefined;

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
  const isTyped =
    value.kind === 'if' || value.operands[last].type.kind === 'void' || sameType(value.operands[last].type, value.type);
  return isTyped ? binder.statement({ ...value, type: VOID, operands }) : undefined;
}

/** `a + (b ?? continue)` first puts `a` and the bracket in variables, so that its jump need not be thrown either. */
function fuseHoisted(binder: Binder, statement: Node): Execute | undefined {
  if (binder.lowered) return undefined;
  const lets: Node[] = [];
  const kept = (value: Node): Node => {
    const { type, span } = value;
    const variable = { type, owner: binder.definition, slot: -1 };
    lets.push({ kind: 'let', type: VOID, span, operands: [value], variable });
    return { kind: 'variable', type, span, operands: [], variable };
  };
  // A value on the heap would stay in its variable, and count as memory.
  const isPlain = ({ type }: Node): boolean => type.kind !== 'void' && !isOnHeap(type);
  const hoisted = (node: Node, depth: number): Node | undefined => {
    if (depth > 0 && isOf(node, 'block', 'if')) return isPlain(node) ? kept(node) : undefined;
    const operands: Node[] = [...node.operands];
    const at = operands.findIndex((operand) => binder.facts.has(operand, JUMPS));
    const isStore = isOf(node, 'assign', 'update') && operands[0].kind === 'variable';
    const isInOrder =
      isOf(node, 'let', 'return', 'arithmetic', 'compare', 'not', 'negate', 'wrap') || (node.kind === 'if' && at === 0);
    if (
      depth > MOST_NESTED ||
      !(isStore || isInOrder) ||
      (node.kind === 'update' && binder.facts.has(operands[1], DISTURBS))
    )
      return undefined;
    if (at > 0 && !isStore) {
      if (!isPlain(operands[0])) return undefined;
      operands[0] = kept(operands[0]);
    }
    const inner = hoisted(operands[at], depth + 1);
    return inner && ({ ...node, operands: operands.with(at, inner) } as Node);
  };
  const [last] = statement.operands.slice(-1);
  if (statement.kind === 'let' && isOf(last, 'block', 'if')) return undefined;
  const rest = hoisted(statement, 0);
  return rest && binder.statement({ kind: 'block', type: VOID, span: statement.span, operands: [...lets, rest] });
}

/** How a run of statements ends: with a signal, or as a function's body, with its result. */
interface Ending {
  /** Binds the last statement. */
  last(binder: Binder, node: Node, depth: number): Evaluate;
  /** Runs `rest` unless `first` jumps. */
  unless(binder: Binder, first: Execute, rest: Evaluate): Evaluate;
}

const SIGNALS: Ending = {
  last: (binder, node) => binder.statement(node),
  unless: (binder, first, rest) =>
    binder.make(
      { first, rest },
      ({ first, rest }) =>
        (env) =>
          first(env) ?? rest(env),
    ),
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
    return RESULTS.unless(binder, binder.statement(node), NOTHING);
  },
  unless: (binder, first, rest) =>
    binder.make(
      { first, rest, RESULT },
      ({ first, rest, RESULT }) =>
        (env) =>
          first(env) === undefined ? rest(env) : env.values[RESULT],
    ),
};

export function fuseFunctionBody(binder: Binder, { body, result }: Pick<FunctionDef, 'body' | 'result'>): Evaluate {
  const run = RESULTS.last(binder, body, 0);
  // A function with no result must give nothing, and its result slot holds `null`.
  return result.kind === 'void' && binder.facts.has(body, JUMPS) ? binder.dropping(run) : run;
}

function statements(binder: Binder, nodes: readonly Node[], ending: Ending, depth: number): Evaluate {
  if (nodes.length === 0) return NOTHING;
  const jumping = nodes.findIndex((node) => binder.facts.has(node, JUMPS));
  const at = jumping < 0 ? nodes.length - 1 : jumping;
  const effects = nodes.slice(0, at).map((node) => binder.effect(node));
  return sequence(binder, effects, fromJump(binder, nodes.slice(at), ending, depth));
}

/** For statements of which the first can jump, or is the only one. */
function fromJump(binder: Binder, nodes: readonly Node[], ending: Ending, depth: number): Evaluate {
  const [node, ...after] = nodes;
  if (after.length === 0) return ending.last(binder, node, depth);
  if (depth >= MOST_NESTED)
    return ending.unless(
      binder,
      bindSequence(
        binder,
        nodes.map((each) => binder.statement(each)),
      ),
      NOTHING,
    );
  const rest = statements(binder, after, ending, depth + 1);
  // `if c { …; return x; } rest` is `if c { …; return x; } else { rest }`.
  const exits =
    node.kind === 'if' && node.operands.length === 2 && endsInJump(node.operands[1]) && !throwsJumps(binder, node);
  return exits
    ? branch(binder, node.operands[0], ending.last(binder, node.operands[1], depth + 1), rest)
    : ending.unless(binder, binder.statement(node), rest);
}

function endsInJump(node: Node): boolean {
  const kind = node.kind === 'block' ? node.operands.at(-1)?.kind : undefined;
  return kind === 'return' || kind === 'break' || kind === 'continue';
}
