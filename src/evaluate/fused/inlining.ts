// A small function's body runs in the environment of its caller. Its call is still counted, and is still on the stack.
import { remembered } from '../../base/index.js';
import { type FunctionDef, isFloat, isOf, type NodeOf, walk } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT } from '../constants.js';
import { type Effect, type Evaluate, isOnHeap } from '../environment.js';
import { CAPTURES_BORROW, type Facts, STOPS } from '../facts.js';
import { siteOf } from '../plain/calls.js';
import { sequence } from './branches.js';
import { directOf } from './direct.js';
import { fuseFunctionBody } from './jumps.js';
import { type Destination, slotOf } from './operands.js';
import { intoSlot } from './stores.js';

const MOST_NODES = 128;
const MOST_VARIABLES = 10;
/** Inlined calls within one another, in their arguments or their bodies. */
const MOST_NESTED = 3;
/** The nodes that all inlining may add to a program: in all, and for each node that it has. */
const MOST_ADDED = 20_000;
const MOST_ADDED_FOR_EACH = 3;

/** Decides for one program. */
class Inliner {
  private readonly parents: Set<FunctionDef | undefined>;
  private readonly verdicts = new Map<FunctionDef, boolean>();
  private nodesLeft: number;

  constructor(private readonly facts: Facts) {
    const { top, functions } = facts.program;
    this.parents = new Set(functions.map(({ parent }) => parent));
    const size = functions.reduce((sum, { body }) => sum + facts.size(body), facts.size(top.body));
    this.nodesLeft = Math.min(MOST_ADDED, MOST_ADDED_FOR_EACH * size);
  }

  takes(callee: FunctionDef): boolean {
    const size = this.facts.size(callee.body);
    if (size > MOST_NODES || size > this.nodesLeft) return false;
    if (!remembered(this.verdicts, callee, () => this.suits(callee))) return false;
    this.nodesLeft -= size;
    return true;
  }

  private suits(callee: FunctionDef): boolean {
    const { body, variables } = callee;
    // A nested function, a closure's borrow and a paused call each need an environment that is the callee's own.
    if (this.parents.has(callee) || this.facts.has(body, CAPTURES_BORROW | STOPS)) return false;
    // V8 would compile each copy of a loop anew.
    let hasLoop = false;
    walk(body, (node) => (hasLoop ||= isOf(node, 'loop', 'forRange', 'forEach')));
    return !hasLoop && variables.length <= MOST_VARIABLES;
  }
}

const BY_PROGRAM = new WeakMap<Facts, Inliner>();

export function inlineCall(binder: Binder, node: NodeOf<'call'>, to: Destination): Evaluate | undefined {
  const { facts, inlining, layout } = binder;
  const { callee } = node;
  if (binder.isOpen || !binder.isRepeated || facts.has(node, STOPS)) return undefined;
  if (callee === binder.definition || inlining.includes(callee) || inlining.length >= MOST_NESTED) return undefined;
  if (!remembered(BY_PROGRAM, facts, () => new Inliner(facts)).takes(callee)) return undefined;
  inlining.push(callee);
  const types = callee.variables.map(({ type }) => type);
  const call = layout.withSlotsFor(types, (spare) => {
    const slots = [...spare];
    const passes = node.operands.flatMap((_, index) => {
      const passed = passInto(binder, node, index, spare[index]);
      if (typeof passed !== 'number') return passed;
      slots[index] = passed;
      return [];
    });
    const body = binder.withVariablesIn(callee, slots, () => fuseFunctionBody(binder, callee));
    const held = spare.filter((slot, index) => slot === slots[index] && isOnHeap(types[index]));
    const last = passes.pop();
    return callOf(binder, node, to, last ? sequence(binder, passes, last) : null, body, emptying(binder, held));
  });
  inlining.pop();
  return call;
}

/** Gives what stores an argument in `slot`. If neither it nor its parameter can change, it may give the slot that it is in. */
function passInto(binder: Binder, node: NodeOf<'call'>, index: number, slot: number): Effect | number {
  const { sharing } = binder;
  const arg = node.operands[index];
  const direct = directOf(binder, node, index);
  if (typeof direct === 'number') return direct;
  if (direct)
    return binder.make(
      { direct, slot },
      ({ direct, slot }) =>
        (env) =>
          void (env.values[slot] = direct(env)),
    );
  const shared =
    sharing.isSteady(arg) && sharing.isStable(node.callee.variables[index]) ? slotOf(binder, arg) : undefined;
  return shared ?? intoSlot(binder, arg, slot);
}

function emptying(binder: Binder, [slot, ...others]: readonly (number | undefined)[]): Effect | null {
  if (slot === undefined) return null;
  return binder.make({ slot, rest: emptying(binder, others) }, ({ slot, rest }) => (env) => {
    env.values[slot] = 0;
    if (rest !== null) rest(env);
  });
}

function callOf(
  binder: Binder,
  node: NodeOf<'call'>,
  to: Destination,
  pass: Effect | null,
  body: Evaluate,
  release: Effect | null,
): Evaluate {
  const { callee, span } = node;
  const parts = {
    pass,
    body,
    release,
    routine: binder.program.routineOf(callee),
    site: siteOf(binder, node),
    span,
    to,
    floatTo: isFloat(node.type) ? to : null,
    RESULT,
  };
  return binder.make(parts, ({ pass, body, release, routine, site, span, to, floatTo, RESULT }) => (env) => {
    const { execution } = env;
    if (pass !== null) pass(env);
    execution.beginInlined(routine, site, span);
    const result = body(env);
    execution.depth--;
    // A `return` may have left its value there.
    env.values[RESULT] = null;
    if (release !== null) release(env);
    if (floatTo !== null) return void (env.floats[floatTo] = env.floats[RESULT]);
    return to === null ? result : void (env.values[to] = result);
  });
}
