// Blocks, `if`, and jumps. A jump is a return value; only one out of the middle of an expression is thrown.
import { isChainLink, isFloat, isIn, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { BREAK, CONTINUE, RESULT, RETURN } from '../constants.js';
import type { Effect, Evaluate, Execute, Signal } from '../environment.js';
import { JUMPS } from '../facts.js';
import { bindForEach, bindForRange, bindLoop } from './loops.js';
import { bindTry } from './try.js';

class Escape {
  constructor(readonly signal: Signal) {}
}

export function escaping(binder: Binder, statement: Execute): Effect {
  return binder.make({ statement, Escape }, ({ statement, Escape }) => (env) => {
    const signal = statement(env);
    if (signal !== undefined) throw new Escape(signal);
    return undefined;
  });
}

export function catching(binder: Binder, statement: Execute): Execute {
  return binder.make({ statement, Escape }, ({ statement, Escape }) => (env) => {
    try {
      return statement(env);
    } catch (thrown) {
      if (thrown instanceof Escape) return thrown.signal;
      throw thrown;
    }
  });
}

/** The operands of a statement that are evaluated for their values, and so throw their jumps. */
function valueOperands(node: Node): Node[] {
  const operands: Node[] = node.operands;
  if (!isIn(node, 'control')) return operands;
  switch (node.kind) {
    case 'block':
    case 'try':
      return [];
    case 'if':
      return operands.filter((_, index) => index % 2 === 0 && index + 1 < operands.length);
    case 'loop':
      return [operands[0], operands[2]];
    case 'forRange':
    case 'forEach':
      return operands.slice(0, -1);
    case 'and':
    case 'or':
      return operands;
  }
}

export function throwsJumps(binder: Binder, node: Node): boolean {
  return valueOperands(node).some((operand) => binder.facts.has(operand, JUMPS));
}

export function bindStatement(binder: Binder, node: Node): Execute {
  const statement = bindUnguarded(binder, node);
  return throwsJumps(binder, node) ? catching(binder, statement) : statement;
}

function bindUnguarded(binder: Binder, node: Node): Execute {
  if (isChainLink(node) || !(isIn(node, 'control') || isIn(node, 'jump'))) return binder.dropping(binder.value(node));
  switch (node.kind) {
    case 'block':
      return bindSequence(
        binder,
        node.operands.map((operand) => binder.statement(operand)),
      );
    case 'if':
      return bindBranches(binder, node, (body) => binder.statement(body));
    case 'try':
      return bindTry(binder, node, (body) => binder.statement(body));
    case 'loop':
      return bindLoop(binder, node);
    case 'forRange':
      return bindForRange(binder, node);
    case 'forEach':
      return bindForEach(binder, node);
    case 'break':
      return () => BREAK;
    case 'continue':
      return () => CONTINUE;
    case 'return':
      return bindReturn(binder, node);
  }
}

export function bindSequence(binder: Binder, statements: readonly Execute[]): Execute {
  return binder.make({ statements }, ({ statements }) => (env) => {
    for (let index = 0; index < statements.length; index++) {
      const signal = statements[index](env);
      if (signal !== undefined) return signal;
    }
    return undefined;
  });
}

function bindBranches<Result>(
  binder: Binder,
  { operands }: NodeOf<'if'>,
  bindBody: (body: Node) => Evaluate<Result>,
): Evaluate<Result | undefined> {
  const conditions: Evaluate[] = [];
  const bodies: Evaluate<Result>[] = [];
  operands.forEach((operand, index) => {
    if (index % 2 === 0 && index + 1 < operands.length) conditions.push(binder.value(operand));
    else bodies.push(bindBody(operand));
  });
  return binder.make({ conditions, bodies }, ({ conditions, bodies }) => (env) => {
    let index = 0;
    while (index < conditions.length && conditions[index](env) === 0) index++;
    return index < bodies.length ? bodies[index](env) : undefined;
  });
}

function bindReturn(binder: Binder, { operands: [returned] }: NodeOf<'return'>): Execute {
  if (!returned) return () => RETURN;
  const value = binder.value(returned);
  const inFloats = isFloat(returned.type);
  return (env) => {
    if (inFloats) env.floats[RESULT] = value(env) as number;
    else env.values[RESULT] = value(env);
    return RETURN;
  };
}

export function bindBlockValue(binder: Binder, { operands, type }: NodeOf<'block'>): Evaluate {
  const last = type.kind === 'void' ? undefined : operands.at(-1);
  const effects = (last ? operands.slice(0, -1) : operands).map((operand) => binder.effect(operand));
  const result = last ? binder.value(last) : (): undefined => undefined;
  return (env) => {
    for (let index = 0; index < effects.length; index++) effects[index](env);
    return result(env);
  };
}

export function bindIfValue(binder: Binder, node: NodeOf<'if'>): Evaluate {
  return bindBranches(binder, node, (body) => (node.type.kind === 'void' ? binder.effect(body) : binder.value(body)));
}
