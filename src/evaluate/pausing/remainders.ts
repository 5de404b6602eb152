// What is left to do after each stop: the rest of its block, then of the statement round that, and so on outwards.
// Each part is a statement that the body has too.
import type { Value } from '../../runtime/index.js';
import { isFloat, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { CONTINUE, RESULT, RETURN } from '../constants.js';
import type { Environment, Evaluate, Execute, Signal } from '../environment.js';
import { catching } from '../plain/control.js';
import { afterJump } from '../plain/loops.js';
import { setter } from '../plain/stores.js';
import { Attempt, recoveryOf } from '../plain/try.js';
import type { Lowered } from './lowering.js';
import type { Guard, Remainder, Stop } from './stops.js';

/** Gives each stop its remainder. The body must have been bound. */
export function bindRemainders(lowered: Lowered): void {
  const { binder, body, entry } = lowered;
  entry.remainder = { run: binder.statement(body), outer: undefined, guard: undefined };
  new Linker(binder, lowered, undefined).link(body, undefined);
}

class Linker {
  constructor(
    private readonly binder: Binder,
    private readonly lowered: Lowered,
    private readonly guard: Guard | undefined,
  ) {}

  /** `outer` is what follows the statement. */
  link(node: Node, outer: Remainder | undefined): void {
    if (!this.lowered.stopsIn(node)) return;
    if (node.kind === 'block') this.linkAll(node.operands, outer);
    else if (node.kind === 'if') this.linkBranches(node, outer);
    else if (node.kind === 'try') this.linkAttempt(node, outer);
    else if (node.kind === 'loop' || node.kind === 'forRange' || node.kind === 'forEach') this.linkLoop(node, outer);
    else this.linkCall(node.kind === 'let' || node.kind === 'return' ? (node.operands[0] as Node) : node, outer);
  }

  /** A part that runs unless the one before it has jumped. */
  private then(statement: Execute, outer: Remainder | undefined): Remainder {
    return { run: (env, signal) => signal ?? statement(env), outer, guard: this.guard };
  }

  private linkAll(nodes: readonly Node[], outer: Remainder | undefined): void {
    const statements = nodes.map((node) => this.binder.statement(node));
    const from =
      (start: number): Execute =>
      (env) => {
        let signal: Signal;
        for (let index = start; index < statements.length && signal === undefined; index++)
          signal = statements[index](env);
        return signal;
      };
    nodes.forEach((node, index) => this.lowered.stopsIn(node) && this.link(node, this.then(from(index + 1), outer)));
  }

  /** `decide` goes on with the condition's value. */
  private linkTest(
    condition: Node,
    decide: (env: Environment, holds: Value) => Signal,
    outer: Remainder | undefined,
  ): void {
    if (!this.lowered.stopsIn(condition)) return;
    const value = this.binder.value(condition.operands.at(-1) as Node);
    this.linkAll(
      condition.operands.slice(0, -1),
      this.then(
        catching(this.binder, (env) => decide(env, value(env))),
        outer,
      ),
    );
  }

  private linkBranches({ operands }: NodeOf<'if'>, outer: Remainder | undefined): void {
    const { binder, lowered } = this;
    const isTest = (index: number): boolean => index % 2 === 0 && index + 1 < operands.length;
    operands.forEach((operand, index) => isTest(index) || this.link(operand, outer));
    const first = operands.findIndex((operand, index) => isTest(index) && lowered.stopsIn(operand));
    if (first < 0) return;
    const parts = operands.map((operand, index): Evaluate | undefined =>
      index <= first ? undefined : isTest(index) ? binder.value(operand) : binder.statement(operand),
    );
    const from =
      (start: number) =>
      (env: Environment, holds: Value): Signal => {
        let index = start;
        for (let value = holds; value === 0; value = parts[index]?.(env))
          if (!isTest((index += 2))) return parts[index]?.(env) as Signal;
        return parts[index + 1]?.(env) as Signal;
      };
    operands.forEach((operand, index) => isTest(index) && this.linkTest(operand, from(index), outer));
  }

  private linkAttempt(node: NodeOf<'try'>, outer: Remainder | undefined): void {
    const { binder, lowered } = this;
    const [body, handler] = node.operands;
    const guard = { recovery: recoveryOf(binder, node), handler: this.then(binder.statement(handler), outer) };
    new Linker(binder, lowered, guard).link(body, outer);
    this.link(handler, outer);
  }

  private linkLoop(node: NodeOf<'loop' | 'forRange' | 'forEach'>, outer: Remainder | undefined): void {
    const { binder, guard } = this;
    const stop = binder.stopAt(node) as Stop;
    const bodyNode = node.operands[node.kind === 'forRange' ? 2 : 1] as Node;
    const body = binder.statement(bodyNode);
    let later = stop.laterPasses as Execute;
    if (node.kind === 'loop') {
      const [whole, step] = [binder.statement(node), binder.statement(node.operands[2])];
      const cost = binder.facts.cost(node);
      later = (env) => step(env) ?? whole(env);
      this.link(node.operands[2], this.then(whole, outer));
      const pass = (env: Environment): Signal => (env.execution.pass(cost, node.span, stop), run(env, body(env)));
      this.linkTest(node.operands[0], (env, holds) => (holds === 0 ? undefined : pass(env)), outer);
    }
    const run: Remainder['run'] = (env, signal) =>
      signal === undefined || signal === CONTINUE ? later(env) : afterJump(signal);
    const afterPass = { run, outer, guard };
    stop.remainder = this.then(body, afterPass);
    this.link(bodyNode, afterPass);
  }

  private linkCall(call: Node, outer: Remainder | undefined): void {
    const stop = this.binder.stopAt(call) as Stop;
    const { target } = stop;
    stop.remainder = outer;
    if (!target) return;
    const inFloats = isFloat(call.type);
    const store =
      target === 'result'
        ? (env: Environment, value: Value): void =>
            void ((inFloats ? env.floats : env.values)[RESULT] = value as number)
        : setter(this.binder, target);
    stop.deliver = (env, result) => (store(env, result), target === 'result' ? RETURN : undefined);
  }
}

/** Runs a call to its end from a stop, or with a `failure`, from the handler that catches it there. */
export function finishCall(env: Environment, stop: Stop, start: Signal, failure?: { thrown: unknown }): void {
  let signal = start;
  for (let part = stop.remainder, pending = failure; part;) {
    const { guard } = part;
    const attempt = guard && new Attempt(env);
    try {
      if (pending) throw pending.thrown;
      signal = part.run(env, signal);
      part = part.outer;
    } catch (thrown) {
      if (!guard || !attempt) throw thrown;
      attempt.recover(thrown, guard.recovery);
      [part, signal, pending] = [guard.handler, undefined, undefined];
    } finally {
      attempt?.end();
    }
  }
}
