import type { Node } from 'ohm-js';
import { type CompileBudget, Failure, isOverLimit, type Problem, type Span, spanning } from '../diagnostics/index.js';
import type { Name } from './ast.js';
import type { Unread } from './ast.js';
import type { Piece } from './piece.js';

/** The rules that can be matched on their own, as the inside of a pair of brackets. */
export type ListRule =
  | 'Statements'
  | 'Functions'
  | 'Expressions'
  | 'FieldValues'
  | 'FieldTypes'
  | 'Names'
  | 'Variants'
  | 'Entries'
  | 'Arms'
  | 'Patterns'
  | 'FieldPatterns';

export interface FileParser {
  /** Present while a file with errors is read: takes one that lies within a single type, pattern or expression. */
  readonly passOver?: (problem: Problem, unread: Span) => void;
  report(problem: Problem): void;
  readonly budget: CompileBudget;
  readonly strict: boolean;
  list<Item>(rule: ListRule, from: number, to: number): Item[];
}

/** A semantic action. Its arguments are the parts that its rule matched. */
export type Action = (this: Node, ...parts: Node[]) => unknown;

interface Readable {
  reader: Reader;
  /** Ohm's cache of the nodes that it has made for this one's children. */
  _childWrappers: Node[];
  build(): unknown;
}

const NODES_PER_CLOCK_CHECK = 1024;

/** What the semantic actions use to get from Ohm's nodes to the file's tokens, spans and AST. */
export class Reader {
  private built = 0;

  constructor(
    readonly piece: Piece,
    readonly parser: FileParser,
  ) {}

  /** The reader that is building the node of the running action. */
  static of(node: Node): Reader {
    return (node as unknown as Readable).reader;
  }

  build<Result>(node: Node): Result {
    // On the node, as Ohm takes longer to pass an argument than most actions take to run.
    const readable = node as unknown as Readable;
    readable.reader = this;
    if (++this.built % NODES_PER_CLOCK_CHECK === 0)
      this.parser.budget.checkClock(this.piece.tokens.span(this.piece.from));
    const result = (this.parser.passOver ? this.buildOrPassOver(node) : readable.build()) as Result;
    // In a long statement they would add up to many times the size of the tree that they are read for.
    if (this.built > NODES_PER_CLOCK_CHECK) readable._childWrappers = [];
    return result;
  }

  private buildOrPassOver(node: Node): unknown {
    const unread = (): Unread => ({ kind: 'unread', span: this.span(node) });
    const literal = /^(?:lone|number|string|char|Format)$/.test(node.ctorName) && this.madeUp(node);
    if (literal && /^(?:f?"|['\d])/.test(literal.text)) return unread();
    try {
      return (node as unknown as Readable).build();
    } catch (error) {
      const canStandIn = /^(?:Expression|Condition|Operand|ConditionOperand|Type|PatternAtom)$/.test(node.ctorName);
      if (!canStandIn || !(error instanceof Failure) || isOverLimit(error.problem)) throw error;
      this.parser.passOver?.(error.problem, this.span(node));
      return unread();
    }
  }

  each<Result>(repeated: Node): Result[] {
    return repeated.children.map((child) => this.build<Result>(child));
  }

  maybe<Result>(optional: Node): Result | undefined {
    return optional.numChildren > 0 ? this.build<Result>(optional.child(0)) : undefined;
  }

  /** The items after an opening bracket, which may have been left out of this piece. */
  inside<Item>(opener: Node, rule: ListRule, items: Node): Item[] {
    const index = this.firstToken(opener);
    if (!this.piece.isEmptied(index) || this.isInserted(opener)) return this.build<Item[]>(items);
    return this.parser.list<Item>(rule, index + 1, this.piece.tokens.closers[index]);
  }

  firstToken(node: Node): number {
    return this.tokenAt(this.startOf(node));
  }

  private startOf({ source }: Node): number {
    return source.startIdx + (this.piece.text[source.startIdx] === ' ' ? 1 : 0);
  }

  /** The node's first token, if it is not in the source. */
  madeUp(node: Node): Name | undefined {
    return this.parser.passOver && this.piece.madeUpAt(this.startOf(node));
  }

  /** Whether a repair put the node's first token in, so that it is none of the file's tokens. */
  private isInserted(node: Node): boolean {
    return this.madeUp(node) !== undefined && !this.piece.tokens.madeUp.has(this.firstToken(node));
  }

  lastToken({ source }: Node): number {
    return this.tokenAt(source.endIdx - 1);
  }

  /** The `;` that is added to a REPL entry counts as its last token. */
  private tokenAt(offset: number): number {
    return Math.min(this.piece.tokenAt(offset), this.piece.to - 1);
  }

  span(node: Node): Span {
    const span = this.piece.tokens.span(this.firstToken(node), this.lastToken(node));
    if (!this.parser.passOver) return span;
    return spanning(this.madeUp(node)?.span ?? span, this.piece.madeUpAt(node.source.endIdx - 1)?.span ?? span);
  }

  /** A name or an operator. */
  word(node: Node): Name {
    const { tokens } = this.piece;
    const madeUp = this.madeUp(node);
    if (madeUp) return madeUp;
    const first = this.firstToken(node);
    const text = tokens.kinds[first] === 'word' ? tokens.text(first).normalize() : node.sourceString;
    return { text, span: tokens.span(first, this.lastToken(node)) };
  }
}
