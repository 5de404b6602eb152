// Groups a file's tokens by what the AST says of them. Printing goes by the tokens, so that none can be lost.
import { append, countBelow } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import {
  type Arm,
  type Binary,
  type Expression,
  type ExpressionOf,
  levelOf,
  type PatternOf,
  type Statement,
  type TypeParameters,
  type TypeSyntax,
  visitSyntax,
} from '../syntax/index.js';
import { type Atom, atomsOf } from './atoms.js';

/** The atoms from `first` to `last`. */
export interface Part {
  /** The parts of `brackets` are those between the two. A `unit` is whatever else breaks as one. */
  readonly kind: 'atom' | 'brackets' | 'unit' | 'branches' | 'operators' | 'chain' | 'alternatives';
  readonly first: number;
  readonly last: number;
  readonly parts: readonly Part[];
}

export interface Layout {
  readonly text: string;
  readonly atoms: readonly Atom[];
  readonly statements: readonly Part[];
}

export function layoutOf(text: string, statements: readonly Statement[]): Layout {
  const typeEnds = new Set<number>();
  visitSyntax(statements, ({ kind, span }) => {
    if (kind === 'generic' || kind === 'typeParameters') typeEnds.add(span.end);
    return true;
  });
  const atoms = atomsOf(text, typeEnds);
  const marks = new Marks(atoms, statements);
  const partsIn = (from: number, to: number): Part[] => {
    const parts: Part[] = [];
    for (let first = from; first < to; first = parts[parts.length - 1].last + 1) {
      const group = marks.groups.get(first)?.shift();
      let last = atoms[first].closer;
      // A span may end within the parentheses round a type.
      while (group && last < group.last) last = atoms[last + 1].closer;
      if (group) parts.push({ kind: group.kind, first, last, parts: partsIn(first, last + 1) });
      else parts.push({ kind: last > first ? 'brackets' : 'atom', first, last, parts: partsIn(first + 1, last) });
    }
    return parts;
  };
  return { text, atoms, statements: partsIn(0, atoms.length - 1) };
}

/** Gives atoms their roles, and finds the groups. */
class Marks {
  /** By their first atoms, outermost first. */
  readonly groups = new Map<number, Pick<Part, 'kind' | 'last'>[]>();
  private readonly starts: number[];
  /** The nodes that are part of a longer chain. */
  private readonly linked = new Set<Expression>();

  constructor(
    private readonly atoms: Atom[],
    statements: readonly Statement[],
  ) {
    this.starts = atoms.map(({ start }) => start);
    this.statements(statements, atoms.length - 1);
    visitSyntax(statements, (node) => {
      this.mark(node as Statement | Expression);
      return node.kind !== 'format';
    });
  }

  private first({ start }: Span): number {
    return countBelow(this.starts, start);
  }

  private last({ end }: Span): number {
    return countBelow(this.starts, end) - 1;
  }

  private group(kind: Part['kind'], first: number, last: number): void {
    append(this.groups, first, { kind, last });
  }

  private mark(
    node: Statement | Expression | PatternOf<'or'> | Extract<TypeSyntax, { kind: 'generic' }> | TypeParameters,
  ): void {
    const { atoms } = this;
    const [first, last] = [this.first(node.span), this.last(node.span)];
    // The block of a closure may have no braces.
    if (node.kind === 'block' && node.statements[0]?.span.start !== node.span.start) {
      atoms[first].role = 'block';
      this.statements(node.statements, last);
    } else if (node.kind === 'impl') {
      atoms[this.openerOf(last, first)].role = 'functions';
      this.statements(node.functions, last);
    } else if (node.kind === 'match') {
      atoms[first].role = 'keyword';
      this.arms(node.arms, this.openerOf(last, first));
    } else if (node.kind === 'closure') {
      this.bars(first);
      this.group('unit', first, last);
    } else if (node.kind === 'operator') {
      atoms[this.first(node.function.name.span)].role = 'operator';
      const { typeParameters } = node.function;
      const word = typeParameters ? this.last(typeParameters.span) + 1 : first + (atoms[first].text === 'pub' ? 2 : 1);
      atoms[word].role = 'keyword';
    } else if (node.kind === 'typeParameters') {
      for (let index = first; index < last; index++) if (atoms[index].text === '+') atoms[index].role = 'operator';
      this.group('unit', first, atoms[last].text === '=' ? last - 1 : last);
    } else if (node.kind === 'if' || node.kind === 'try') this.group('branches', first, last);
    else if (node.kind === 'generic') this.group('unit', first, atoms[last].text === '=' ? last - 1 : last);
    else if (node.kind === 'binary') this.operators(node);
    else if (node.kind === 'dotCall') this.chain(node);
    else if (node.kind === 'or') this.group('alternatives', first, last);
    // A type and a pattern can be of this kind too.
    else if (node.kind === 'array' && 'elements' in node) atoms[first].role = 'array';
    else if (node.kind === 'set') atoms[first].role = 'set';
    else if (node.kind === 'step' && !node.prefix) atoms[last].role = 'postfix';
    else if (node.kind === 'forIn') atoms[this.first(node.source.span) - 1].role = 'keyword';
  }

  private openerOf(closer: number, from: number): number {
    let opener = from;
    while (this.atoms[opener].closer !== closer) opener = this.atoms[opener].closer + 1;
    return opener;
  }

  private statements(statements: readonly Statement[], end: number): void {
    // A spare `;` goes with the statement before it.
    const starts = statements
      .filter(({ kind }, index) => kind !== 'blank' || index === 0)
      .map(({ span }) => this.first(span));
    starts.forEach((start, index) => this.group('unit', start, (starts[index + 1] ?? end) - 1));
    for (const statement of statements)
      if ((statement.kind === 'let' || statement.kind === 'assign') && statement.value)
        this.atoms[this.first(statement.value.span) - 1].role = 'assignment';
  }

  private arms(arms: readonly Arm[], opener: number): void {
    const { atoms } = this;
    atoms[opener].role = 'arms';
    let first = opener + 1;
    for (const { body } of arms) {
      let last = atoms[first].closer;
      while (last < this.last(body.span)) last = atoms[last + 1].closer;
      this.group('unit', first, last);
      atoms[this.first(body.span) - 1].role = 'assignment';
      first = last + (atoms[last + 1].text === ',' ? 2 : 1);
    }
  }

  private bars(first: number): void {
    const { atoms } = this;
    // In `|a||b| …` one token ends the first list and starts the second.
    const isShared = atoms[first].role === 'closeBar';
    let closer = first;
    if (atoms[first].text === '|' || isShared) {
      atoms[first].role = 'openBar';
      do closer = atoms[closer].closer + 1;
      while (atoms[closer].text[0] !== '|');
    }
    atoms[closer].role = 'closeBar';
  }

  /** One group for a run of operators of one precedence. */
  private operators(node: Binary): void {
    const { operator, span } = node;
    this.atoms[this.first(operator.span)].role = 'operator';
    if (!this.linked.has(node)) this.group('operators', this.first(span), this.last(span));
    for (const side of [node.left, node.right])
      if (side.kind === 'binary' && levelOf(side.operator) === levelOf(operator)) this.linked.add(side);
  }

  private chain(node: ExpressionOf<'dotCall'>): void {
    if (this.linked.has(node)) return;
    const dots: number[] = [];
    for (let link: Expression | undefined = node; link; link = receiverOf(link)) {
      this.linked.add(link);
      if (link.kind === 'dotCall') dots.push(this.first(link.name.span) - (link.receiver.kind === 'isSome' ? 2 : 1));
    }
    if (dots.length < 2) return;
    for (const dot of dots) this.atoms[dot].role = 'link';
    this.group('chain', this.first(node.span), this.last(node.span));
  }
}

function receiverOf(link: Expression): Expression | undefined {
  return link.kind === 'dotCall'
    ? link.receiver
    : link.kind === 'field' || link.kind === 'index' || link.kind === 'isSome'
      ? link.operand
      : undefined;
}
