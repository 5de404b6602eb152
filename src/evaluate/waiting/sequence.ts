// Puts a node that may wait in A-normal form, as a row of steps. Whatever is evaluated before a wait is put in a variable, and what
// is left is bound like any other node. So only calls and the statements of control.ts need a form that can be set aside.
import { RESUMABLE_BYTES } from '../../runtime/index.js';
import {
  isChainLink,
  isIn,
  NO_OPERANDS,
  type Node,
  type NodeOf,
  servesAs,
  type Type,
  type Variable,
  VOID,
} from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT } from '../constants.js';
import { type Environment, type Evaluate, type Execute, isOnHeap, type Signal } from '../environment.js';
import { WAITS } from '../facts.js';
import { endActivation } from '../plain/closures.js';
import { setter } from '../plain/stores.js';
import { bindWaitingCall, type WaitingBody } from './calls.js';
import { bindWaitingControl } from './control.js';
import { withPlaceFound } from './places.js';
import type { Resumable } from './task.js';

export type Resume = (env: Environment) => Resumable<Signal>;

type Step = { readonly run: Execute; readonly resume?: undefined } | { readonly resume: Resume };

export function bindWaitingBody(binder: Binder): WaitingBody {
  const { body, parent } = binder.definition;
  const sequence = new Sequence(binder);
  const last = parent || body.type.kind === 'void' ? undefined : sequence.temporary(body.type);
  sequence.add(body, last);
  const resume = sequence.finish();
  const result: Evaluate = last ? binder.value(sequence.read(last, body)) : (env) => env.values[RESULT];
  return {
    bytes: RESUMABLE_BYTES * (3 + 2 * sequence.height),
    *run(env) {
      try {
        yield* resume(env);
        return result(env);
      } finally {
        if (parent) endActivation(env);
      }
    },
  };
}

export class Sequence {
  /** How many sequences there are within one another in this. */
  height = 0;
  private readonly steps: Step[] = [];
  /** The slots of the variables that are done with at the end of the node in hand. */
  private used: number[] = [];

  constructor(readonly binder: Binder) {}

  /** Adds the steps of a node. They leave its value, if it gives one, in `target`. */
  add(node: Node, target?: Variable): void {
    const { binder } = this;
    // The end of a block that always jumps away may be of any type.
    const into = target && servesAs(node.type, target.type) ? target : undefined;
    if (!this.waits(node)) {
      const statement: Node = into
        ? { kind: 'let', type: VOID, span: node.span, operands: [node], variable: into }
        : node;
      return void this.steps.push({ run: binder.statement(statement) });
    }
    const outer = this.used;
    const used: number[] = (this.used = []);
    this.addWaiting(node, into);
    this.used = outer;
    // So that what they held no longer counts as memory.
    if (used.length > 0) this.steps.push({ run: ({ values }) => void used.forEach((slot) => (values[slot] = 0)) });
  }

  /** Evaluates a node now, and gives one that stands for that value later. */
  hold(node: Node): Node {
    if (node.kind === 'constant') return node;
    const variable = this.temporary(node.type);
    if (isOnHeap(node.type)) this.used.push(this.binder.locate(variable).slot);
    this.add(node, variable);
    return this.read(variable, node);
  }

  /** A node as a sequence of its own, for a statement to run when it chooses. */
  nested(node: Node, target?: Variable): Resume {
    const inner = new Sequence(this.binder);
    inner.add(node, target);
    this.height = Math.max(this.height, inner.height + 1);
    return inner.finish();
  }

  temporary(type: Type): Variable {
    return { type, owner: this.binder.definition, slot: -1 };
  }

  read(variable: Variable, { span }: Node): Node {
    return { kind: 'variable', type: variable.type, span, operands: NO_OPERANDS, variable };
  }

  waits(node: Node): boolean {
    return this.binder.facts.has(node, WAITS);
  }

  finish(): Resume {
    const { steps } = this;
    return function* (env) {
      for (let index = 0; index < steps.length; index++) {
        const step = steps[index];
        const signal = step.resume ? yield* step.resume(env) : step.run(env);
        if (signal !== undefined) return signal;
      }
      return undefined;
    };
  }

  private addWaiting(node: Node, target: Variable | undefined): void {
    if (node.kind === 'block')
      node.operands.forEach((operand, index, all) => this.add(operand, index === all.length - 1 ? target : undefined));
    else if (node.kind === 'let') this.add(node.operands[0], node.variable);
    else if (isChainLink(node)) this.addChain(node, target);
    else if (isIn(node, 'control')) this.steps.push({ resume: bindWaitingControl(this, node, target) });
    else if (isIn(node, 'store') || node.kind === 'borrow') this.add(withPlaceFound(this, node), target);
    else this.addOperation(node, target);
  }

  private addOperation(node: Node, target: Variable | undefined): void {
    const { binder } = this;
    const written: readonly Node[] = node.operands;
    const isCall = binder.facts.mayWait(node);
    const count = isCall ? written.length : written.findLastIndex((operand) => this.waits(operand)) + 1;
    const ready = {
      ...node,
      operands: written.map((operand, index) => (index < count ? this.hold(operand) : operand)),
    } as Node;
    if (!isCall) return this.add(ready, target);
    const call = bindWaitingCall(binder, ready as NodeOf<'call' | 'invoke' | 'host'>);
    const store = target && setter(binder, target);
    this.steps.push({
      *resume(env) {
        const result = yield* call(env);
        store?.(env, result);
        return undefined;
      },
    });
  }

  /** In a loop down the left operands, as a chain can be thousands long. One variable has the value so far. */
  private addChain(node: Node, target: Variable | undefined): void {
    const links: NodeOf<'arithmetic' | 'and' | 'or'>[] = [];
    let first = node;
    for (; isChainLink(first) && this.waits(first); first = first.operands[0]) links.push(first);
    const sum = this.temporary(node.type);
    this.add(first, sum);
    for (const link of links.reverse()) {
      const { type, span, operands } = link;
      const left = (): Node => this.read(sum, link);
      const [, right] = operands;
      if (link.kind === 'arithmetic' || !this.waits(right))
        this.add({ ...link, operands: [left(), this.waits(right) ? this.hold(right) : right] }, sum);
      else
        this.add(
          { kind: 'if', type, span, operands: link.kind === 'and' ? [left(), right, left()] : [left(), left(), right] },
          sum,
        );
    }
    if (target) this.add(this.read(sum, node), target);
  }
}
