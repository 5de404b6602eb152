// Which values are copies of something that stays where it is.
import { remembered } from '../../base/index.js';
import type { Builtin } from '../../builtins/index.js';
import {
  type FunctionDef,
  givesValue,
  isCollection,
  isCopied,
  isIn,
  isOf,
  type Node,
  type NodeIn,
  type Variable,
} from '../../typed/index.js';
import { ALWAYS, anyOf, both, Fact, NEVER } from './facts.js';
import type { Survey } from './survey.js';
import { canHoldCopies } from './uses.js';

/**
 * What that something may be: anything with a name; anything outside the function; or a parameter that is a copy
 * itself, and so leads outside only if its argument does.
 */
type Source = 'named' | 'outside' | 'parameter';

export class Origins {
  private readonly known = new Map<string, Map<object, Fact>>();
  /** The facts that have been asked for, and are yet to be tied to their causes. */
  private readonly agenda: (() => void)[] = [];

  constructor(
    private readonly survey: Survey,
    private readonly meant: ReadonlySet<Node>,
  ) {}

  /** For an array: whether it was just made, of copies. */
  isCopy(value: Node, owner: FunctionDef): boolean {
    const fact = isCollection(value.type) ? this.hasCopies(value, owner) : this.comesFrom('named', value, owner);
    for (let next; (next = this.agenda.pop());) next();
    return fact.holds;
  }

  private comesFrom(source: Source, node: Node, owner: FunctionDef): Fact {
    if (this.meant.has(node)) return NEVER;
    const of = (part: Node): Fact => this.comesFrom(source, part, owner);
    const [first] = node.operands as (Node | undefined)[];
    if (node.kind === 'variable') return this.ofVariable(source, node.variable, owner);
    if (node.kind === 'field' && first?.kind === 'variable' && !first.variable.declared) {
      // A pattern takes apart a tuple that was written out, as in `let (a, b) = (xs[0], xs[1]);`.
      const [whole] = this.survey.definitions.get(first.variable) ?? [];
      if (whole?.value.kind === 'struct' && whole.value.type.kind === 'tuple')
        return of(whole.value.operands[node.index]);
    }
    if (node.kind === 'host') return source === 'parameter' ? NEVER : ALWAYS;
    if (node.kind === 'call') {
      const { callee } = node;
      const returns = (own: Source): Fact => this.ofResults(own, callee, (value) => this.comesFrom(own, value, callee));
      const passed = anyOf(node.operands.filter(({ type }) => isCopied(type)).map(of));
      return anyOf([source === 'parameter' ? NEVER : returns('outside'), both(returns('parameter'), passed)]);
    }
    if (node.kind === 'builtin') {
      // What `pop` and `remove` give is no longer anywhere else.
      const isMoved = node.signature.changes && !(node.signature as Builtin).locate;
      const isNew = first?.type.kind === 'string' || node.signature.name === 'Map::from';
      return first && !isMoved && !isNew ? of(first) : NEVER;
    }
    if (isIn(node, 'control')) return anyOf(valuesOf(node).map(of));
    return first && (isIn(node, 'place') || isIn(node, 'view') || isOf(node, 'copy', 'borrow')) ? of(first) : NEVER;
  }

  private ofVariable(source: Source, variable: Variable, user: FunctionDef): Fact {
    const { survey } = this;
    const { owner, type, slot, declared } = variable;
    const isParameter = slot < owner.params.length;
    if (source === 'named' && (declared || isParameter)) return ALWAYS;
    // Whoever changes what came from a `const`, or from a variable that was changed to that end, means to have a new value.
    if (survey.symbols.get(variable)?.frozenBy === 'const') return NEVER;
    if (owner !== user || (isParameter && !isCopied(type))) return source === 'outside' ? ALWAYS : NEVER;
    if (declared && isCopied(type) && survey.summaryOf(variable).isChanged.holds) return NEVER;
    if (isParameter) return source === 'parameter' ? ALWAYS : NEVER;
    return this.later(source, variable, () => [
      ...(survey.definitions.get(variable) ?? []).map(({ value, owner }) => this.comesFrom(source, value, owner)),
      ...(survey.pushed.get(variable) ?? []).map((value) => this.comesFrom(source, value, owner)),
    ]);
  }

  private hasCopies(node: Node, owner: FunctionDef): Fact {
    if (this.meant.has(node) || !canHoldCopies(node.type)) return NEVER;
    if (node.kind === 'host') return ALWAYS;
    if (node.kind === 'builtin')
      return (node.signature as Builtin).locate ? NEVER : this.comesFrom('named', node, owner);
    if (isIn(node, 'control')) return anyOf(valuesOf(node).map((value) => this.hasCopies(value, owner)));
    if (node.kind === 'call') {
      const { callee } = node;
      return this.ofResults('elements', callee, (value) =>
        both(this.hasCopies(value, callee), this.comesFrom('outside', value, callee)),
      );
    }
    if (node.kind !== 'variable' || node.variable.owner !== owner) return NEVER;
    const { variable } = node;
    return this.later('elements', variable, () => {
      const [only, ...others] = this.survey.definitions.get(variable) ?? [];
      const pushed = (this.survey.pushed.get(variable) ?? []).map((value) => this.comesFrom('named', value, owner));
      return only && others.length === 0 ? [this.hasCopies(only.value, owner), ...pushed] : [];
    });
  }

  private ofResults(question: string, callee: FunctionDef, factOf: (value: Node) => Fact): Fact {
    return this.later(question, callee, () => (this.survey.returned.get(callee) ?? []).map(factOf));
  }

  /** A fact that holds if any of its causes does. Those are looked for later, so that this recurses within one expression only. */
  private later(question: string, subject: object, causes: () => Fact[]): Fact {
    return remembered(
      remembered(this.known, question, () => new Map()),
      subject,
      () => {
        const fact = new Fact();
        this.agenda.push(() => fact.followsFrom(anyOf(causes())));
        return fact;
      },
    );
  }
}

function valuesOf(node: NodeIn<'control'>): Node[] {
  return (node.operands as Node[]).filter((_, index) => givesValue(node, index));
}
