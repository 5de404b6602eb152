// How a snapshot names the parts of its program: by their places in the bytecode, and never by how they are bound.
import { append, remembered } from '../../base/index.js';
import { closuresIn, declaredIn } from '../../effects/index.js';
import {
  type Flow,
  flowOf,
  fold,
  type FunctionDef,
  isIn,
  isLoopBody,
  isOf,
  type Node,
  sameType,
  type Type,
  type Variable,
} from '../../typed/index.js';
import type { Routine } from '../bound-program.js';
import type { Runnable } from '../index.js';
import type { Stop } from './stops.js';

/** The variables that have values at some place, latest first. */
export interface Scope {
  readonly variable: Variable;
  readonly outer: Scope | undefined;
}

export interface Point {
  readonly stop: Stop;
  readonly scope: Scope | undefined;
}

export interface Survey {
  /** Each node comes after its operands. */
  readonly numbers: Map<Node, number>;
  /** The stops that can be reached, by their numbers. */
  readonly points: Map<number, Point>;
  /** The number of the node at which each variable is set: -1 for a parameter. */
  readonly births: Map<Variable, number>;
  capturesBorrows: boolean;
}

export class Outline {
  /** The top level is the first. */
  readonly functions: readonly FunctionDef[];
  /** The variables of the top level that outlast it. */
  readonly lasting: readonly Variable[];
  readonly exports: ReadonlySet<FunctionDef>;
  private readonly functionIndexes: Map<FunctionDef, number>;
  private readonly typeIndexes = new Map<Type, number>();
  private readonly surveys = new Map<Routine, Survey>();
  private readonly valueTypes = new Map<FunctionDef, Type[]>();

  constructor(
    private readonly runnable: Runnable,
    readonly bytecode: Uint8Array,
    readonly types: readonly Type[],
  ) {
    const { top, functions, exports } = runnable.typed;
    this.exports = new Set(exports);
    this.functions = [top, ...functions];
    this.functionIndexes = new Map(this.functions.map((definition, index) => [definition, index]));
    this.lasting = declaredIn(top.body);
    for (const { callee, type } of closuresIn(this.functions))
      if (!this.isValue(callee, type)) append(this.valueTypes, callee, type);
  }

  indexOf({ definition }: Routine): number {
    return this.functionIndexes.get(definition) as number;
  }

  indexOfType(type: Type): number {
    return remembered(this.typeIndexes, type, () => this.types.findIndex((other) => sameType(type, other)));
  }

  routineOf(definition: FunctionDef): Routine {
    return definition.parent ? this.runnable.bound.routineOf(definition) : this.runnable.top;
  }

  /** Whether the program makes a value of the function: of that type, if one is given. */
  isValue(definition: FunctionDef, type?: Type): boolean {
    return this.valueTypes.get(definition)?.some((other) => !type || sameType(type, other)) === true;
  }

  /** Those that are in scope at a stop, in the order in which they were set. */
  variablesAt(routine: Routine, { origin }: Stop): Variable[] {
    const { numbers, points } = this.surveyOf(routine);
    return variablesIn(points.get(numbers.get(origin) as number)?.scope);
  }

  surveyOf(routine: Routine): Survey {
    return remembered(this.surveys, routine, () => surveyed(routine));
  }
}

/** In the order in which they were set. */
export function variablesIn(scope: Scope | undefined): Variable[] {
  const variables: Variable[] = [];
  for (let link = scope; link; link = link.outer) variables.push(link.variable);
  return variables.reverse();
}

function surveyed({ definition, entry, stops }: Routine): Survey {
  const survey: Survey = { numbers: new Map(), points: new Map(), births: new Map(), capturesBorrows: false };
  const stopOf = new Map(stops.map((stop) => [stop.origin, stop]));
  let count = 0;
  let scope: Scope | undefined;
  /** The verifier lets code that nothing reaches end in any type, so nothing may go on from there. */
  let isDead = false;
  let hasDiverged = false;
  const outers: [Scope | undefined, boolean][] = [];
  const declare = (variable: Variable, birth: number): void => {
    scope = { variable, outer: scope };
    survey.births.set(variable, birth);
  };
  for (const param of definition.variables.slice(0, definition.params.length)) declare(param, -1);

  const before = (parent: Node, index: number): void => {
    if (index === 0) outers.push([scope, isDead]);
    else isDead ||= hasDiverged && !isOf(parent, 'if', 'try', 'loop');
    if ('variable' in parent && isLoopBody(parent, index)) declare(parent.variable, count - 1);
  };
  const after = (node: Node, operands: Flow[]): Flow => {
    const flow = flowOf(node, operands);
    const stop = stopOf.get(node);
    survey.numbers.set(node, count);
    survey.capturesBorrows ||= node.kind === 'closure' && node.operands.some(({ type }) => type.kind === 'borrow');
    if (stop && !isDead && !(isIn(node, 'call') && flow.diverges)) survey.points.set(count, { stop, scope });
    if (operands.length > 0) [scope, isDead] = outers.pop() as (typeof outers)[0];
    if (node.kind === 'let') declare(node.variable, count);
    count++;
    hasDiverged = flow.diverges;
    return flow;
  };
  fold(definition.body, after, before);
  if (entry && definition.parent) survey.points.set(count - 1, { stop: entry, scope });
  return survey;
}
