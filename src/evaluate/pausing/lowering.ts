// Puts a function that can be set aside in A-normal form: each call that is a stop gets a statement of its own, and
// whatever was evaluated before it is in a variable. That tree is bound like any other.
import { takesAliases } from '../../effects/index.js';
import {
  I32,
  isChainLink,
  isCopied,
  isIn,
  isOf,
  type Node,
  type NodeOf,
  servesAs,
  STRING,
  type Type,
  type Variable,
  VOID,
} from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Execute } from '../environment.js';
import { JUMPS, STOPS } from '../facts.js';
import { emptiesFirst } from '../plain/stores.js';
import { type Hold, Stop, type Target, type Walk } from './stops.js';
import { addStore, lent } from './stores.js';
import { type Heights, readOf, Temporaries } from './temporaries.js';

export class Lowered {
  readonly body: Node;
  readonly entry: Stop;
  /** By the calls and the loops of `body`. */
  readonly stops = new Map<Node, Stop>();
  /** Each is bound once, for the body and for the remainders, so that a loop that is resumed is as hot as it was. */
  readonly statements = new Map<Node, Execute | undefined>();
  readonly temporaries: Temporaries;
  /** The variables that are given a copy only because of a stop: here, or for a parameter, by the caller. */
  readonly apart: Set<Variable>;
  private readonly tries = new Map<Node, Heights>();
  private current: Node[] = [];
  private holds: Hold | undefined = undefined;

  constructor(readonly binder: Binder) {
    const { body, parent, variables, params } = binder.definition;
    this.apart = new Set(variables.slice(0, params.length).filter(({ type }) => binder.sharing.canChange(type)));
    this.temporaries = new Temporaries(binder);
    this.entry = new Stop(body, undefined);
    this.body = this.block(body, parent ? undefined : 'result');
  }

  temporariesIn(attempt: Node): number[] {
    const heights = this.tries.get(attempt);
    return heights ? this.temporaries.above(heights) : [];
  }

  stopsIn(node: Node): boolean {
    return this.binder.facts.has(node, STOPS);
  }

  /** Adds the statements of a node. They leave its value, if it gives one, in `target`. */
  add(node: Node, target?: Target): void {
    const { type, span } = node;
    // The end of a block that always jumps away may be of any type.
    const into =
      target && type.kind !== 'void' && (target === 'result' ? this.isResult(type) : servesAs(type, target.type))
        ? target
        : undefined;
    if (!this.stopsIn(node)) return this.push(node, into);
    this.scoped(() => {
      if (node.kind === 'block') this.addBlock(node, into);
      else if (node.kind === 'return') this.add(node.operands[0] as Node, 'result');
      else if (node.kind === 'let') {
        if (emptiesFirst(this.binder, node))
          this.push(this.temporaries.emptying(this.binder.locate(node.variable).slot, span));
        this.add(node.operands[0], node.variable);
      } else if (isChainLink(node)) this.addChain(node, into);
      else if (isIn(node, 'control')) this.addControl(node, into);
      else if (isIn(node, 'store')) addStore(this, node, into);
      else if (node.kind === 'borrow') this.push(lent(this, node.operands[0], span, false), into);
      else this.addOperation(node, into);
    });
  }

  /** Adds a node that needs no more lowering. */
  push(node: Node, target?: Target): void {
    const { span } = node;
    const statement: Node = !target
      ? node
      : target === 'result'
        ? { kind: 'return', type: VOID, span, operands: [node] }
        : { kind: 'let', type: VOID, span, operands: [node], variable: target };
    this.statements.set(statement, undefined);
    this.current.push(statement);
  }

  /** Evaluates a node now, and gives one that stands for that value later. */
  hold(node: Node): Node {
    return this.binder.sharing.isSteady(node)
      ? node
      : this.holdAs({ origin: node, role: 'value' }, node.type, () => node);
  }

  /** The same for what `make` gives, which may hold things of its own. */
  holdAs(what: Omit<Hold, 'variable' | 'earlier'>, type: Type, make: () => Node): Node {
    const variable = this.temporaries.add(type);
    this.scoped(() => this.add(make(), variable));
    this.holds = { ...what, variable, earlier: this.holds };
    return this.temporaries.take(variable, what.origin.span);
  }

  /** The node, with its operands evaluated as far as the last that has a stop, or that could jump out of a call. */
  withOperandsHeld<Own extends Node>(node: Own): Own {
    const written: readonly Node[] = node.operands;
    const effects = isIn(node, 'call') ? STOPS | JUMPS : STOPS;
    const count = written.findLastIndex((operand) => this.binder.facts.has(operand, effects)) + 1;
    // A function has its arguments while it stops. A built-in stops only once it is done.
    const isKept = isOf(node, 'call', 'invoke') && this.binder.facts.isStop(node);
    const lastStop = isKept ? written.length : written.findLastIndex((operand) => this.stopsIn(operand));
    const { sharing } = this.binder;
    const operands = written.map((operand, index) => {
      if (index >= lastStop || !takesAliases(node) || !isCopied(operand.type))
        return index < count ? this.hold(operand) : operand;
      const isApart = sharing.isExposed(operand);
      const value = isApart ? freeCopyOf(operand) : operand;
      // It is held also with no copy, so that what a snapshot has does not depend on that.
      const hold = { origin: operand, role: 'value', isApart, isSteady: sharing.isSteady(operand) } as const;
      return index < count ? this.holdAs(hold, operand.type, () => value) : value;
    });
    return { ...node, operands };
  }

  private addBlock({ operands }: NodeOf<'block'>, target: Target | undefined): void {
    const lastStop = operands.findLastIndex((operand) => this.stopsIn(operand));
    operands.forEach((operand, index) => {
      if (operand.kind !== 'let' || index >= lastStop || !this.binder.sharing.isExposed(operand.operands[0]))
        return this.add(operand, index === operands.length - 1 ? target : undefined);
      this.apart.add(operand.variable);
      this.add({ ...operand, operands: [freeCopyOf(operand.operands[0])] });
    });
  }

  private isResult(type: Type): boolean {
    const { parent, result } = this.binder.definition;
    return !parent || servesAs(type, result);
  }

  private scoped(action: () => void): void {
    const { holds, temporaries } = this;
    const { heights } = temporaries;
    action();
    this.holds = holds;
    temporaries.heights = heights;
  }

  private gathered(action: () => void): Node[] {
    const outer = this.current;
    const statements: Node[] = (this.current = []);
    this.scoped(action);
    this.current = outer;
    return statements;
  }

  private block(node: Node, target?: Target): Node {
    const block: Node = {
      kind: 'block',
      type: VOID,
      span: node.span,
      operands: this.gathered(() => this.add(node, target)),
    };
    this.statements.set(block, undefined);
    return block;
  }

  /** A condition that is not always evaluated first keeps its statements, in a block that ends in its value. */
  private test(condition: Node): Node {
    if (!this.stopsIn(condition)) return condition;
    const operands = this.gathered(() => {
      const value = this.valueOf(condition);
      this.current.push(this.binder.facts.has(value, JUMPS) ? this.hold(value) : value);
    });
    return { kind: 'block', type: condition.type, span: condition.span, operands };
  }

  /** Gives a node with no stop in it, to be evaluated next. */
  private valueOf(node: Node): Node {
    if (!this.stopsIn(node)) return node;
    return node.kind === 'compare' || node.kind === 'not' ? this.withOperandsHeld(node) : this.hold(node);
  }

  private addOperation(node: Node, target: Target | undefined): void {
    const { holds } = this;
    const ready = this.withOperandsHeld(node);
    if (this.binder.facts.isStop(node)) this.stops.set(ready, new Stop(node, holds, target));
    this.push(ready, target);
  }

  /** In a loop down the left operands, as a chain can be thousands long. One variable has the value so far. */
  private addChain(node: NodeOf<'arithmetic' | 'and' | 'or'>, target: Target | undefined): void {
    const links = [node];
    for (let left = node.operands[0]; isChainLink(left) && this.stopsIn(left); left = left.operands[0])
      links.push(left);
    if (links.length === 1 && node.kind === 'arithmetic') return this.push(this.withOperandsHeld(node), target);
    const sum = this.temporaries.add(node.type);
    this.add(links[links.length - 1].operands[0], sum);
    for (const link of links.reverse()) {
      const { span, operands } = link;
      const left = readOf(sum, span);
      const into = link === node ? target : sum;
      this.scoped(() => {
        if (link.kind === 'arithmetic' || !this.stopsIn(operands[1])) {
          const isSteady = this.binder.sharing.isSteady(operands[0]);
          if (!isSteady) this.holds = { origin: operands[0], role: 'value', variable: sum, earlier: this.holds };
          return this.push({ ...link, operands: [isSteady ? operands[0] : left, this.valueOf(operands[1])] }, into);
        }
        const bodies = [this.block(operands[1], into), this.block(readOf(sum, span), into)];
        this.push({
          kind: 'if',
          type: VOID,
          span,
          operands: [left, ...(link.kind === 'and' ? bodies : bodies.reverse())],
        });
      });
    }
  }

  private addControl(node: NodeOf<'if' | 'try' | 'loop' | 'forRange' | 'forEach'>, target: Target | undefined): void {
    if (node.kind !== 'if' && node.kind !== 'try') return this.addLoop(node);
    const { heights } = this.temporaries;
    const operands = node.operands.map((operand, index, all) => {
      if (node.kind === 'try' || index % 2 === 1 || index === all.length - 1) return this.block(operand, target);
      if (index > 0) return this.test(operand);
      // What the first condition holds is done with before any branch.
      let value = operand;
      this.scoped(() => (value = this.valueOf(operand)));
      return value;
    });
    const lowered = { ...node, type: VOID, operands } as Node;
    if (node.kind === 'try') this.tries.set(lowered, heights);
    this.push(lowered);
  }

  private addLoop(node: NodeOf<'loop' | 'forRange' | 'forEach'>): void {
    const { binder, temporaries } = this;
    const [first, second] = node.operands;
    let operands: Node[];
    let walk: Walk | undefined;
    if (node.kind === 'loop') operands = [this.test(first), this.block(second), this.block(node.operands[2])];
    else if (node.kind === 'forRange') {
      const { holds } = this;
      const from = this.hold(first);
      const end = this.hold(second);
      // The loop's own variable has the count from here on.
      if (this.holds?.origin === second) this.holds = { ...this.holds, earlier: holds };
      else this.holds = holds;
      operands = [from, end, this.block(node.operands[2])];
    } else {
      const variable = temporaries.add(STRING);
      walk = { held: binder.locate(variable).slot, cursor: binder.locate(temporaries.add(I32)).slot };
      let source = first;
      this.scoped(() => (source = this.valueOf(first)));
      this.holds = { origin: node, role: 'walk', variable, walk, earlier: this.holds };
      operands = [source, this.block(second)];
    }
    const isApart = node.kind === 'forEach' && binder.sharing.exposesItems(node);
    if (isApart) this.apart.add(node.variable);
    const lowered = { ...node, operands, ...(isApart && { copies: true, isFree: true }) } as Node;
    binder.facts.takeSize(lowered, node);
    this.stops.set(lowered, new Stop(node, this.holds, undefined, walk));
    this.push(lowered);
    if (walk) this.push(temporaries.emptying(walk.held, node.span));
  }
}

function freeCopyOf(node: Node): Node {
  return { kind: 'copy', type: node.type, span: node.span, operands: [node], isFree: true };
}
