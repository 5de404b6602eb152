// Blocks, and whatever has branches. Each is checked once; its user then takes it as a value or as a statement.
import { type Edit, fix, type Problem, replacing, type Span } from '../../diagnostics/index.js';
import { bindingsIn, type Block, type Statement, type StatementOf } from '../../syntax/index.js';
import { type Node, type Type, VOID } from '../../typed/index.js';
import type { Context } from '../context.js';
import { declareFunctions } from '../declarations/functions.js';
import { EmptyBraces } from '../expressions/collections.js';
import { checkExpression } from '../expressions/expressions.js';
import { closed, coerce, joinAll, needsType, owned, rank, worstRank } from '../inference/coerce.js';
import { block, type Checked, type Draft, isOpen, type Open, refuse } from '../inference/draft.js';
import { inStatement } from '../inference/from-use.js';
import { finalType, type InferredType, RANK } from '../inference/inferred-types.js';
import { Scope } from '../symbols.js';
import { checkStatement } from './statements.js';

export function inNewScope(context: Context): Context {
  return { ...context, scope: new Scope(context.scope) };
}

/** An expression whose value, if it has one, is dropped. */
export function dropped(checked: Checked): Draft {
  if (!isOpen(checked)) return checked;
  return checked.branching ? checked.branching.asStatement(dropped) : checked.close();
}

export function hasValue(checked: Checked): boolean {
  return isOpen(checked) ? (checked.branching?.hasValue ?? true) : checked.type.kind !== 'void';
}

/** Readies a scope for its statements: functions are visible from its start. Returns a checker for each statement. */
export function enterBlock(context: Context, statements: readonly Statement[]): (statement: Statement) => Draft {
  const upcoming = statements.flatMap((statement) =>
    statement.kind === 'let' ? bindingsIn(statement.pattern).map(({ name }) => name) : [],
  );
  if (upcoming.length > 0) context.scope.upcoming = upcoming;
  if (upcoming.length > 0) context.scope.last = statements[statements.length - 1].span;
  const bodies = declareFunctions(context, statements);
  markSkipped(context, statements);
  return (statement) => {
    const { budget, undecidedUses, inference } = context.unit;
    const [{ held }, { length }] = [budget, inference.touched];
    const check = bodies.get(statement) ?? ((): Draft => checkStatement(context, statement));
    const draft = inStatement(context, statement.kind === 'let' || statement.kind === 'function', check);
    if (context.unit.undecidedUses !== undecidedUses || inference.touched.length > length) return draft;
    budget.held = held;
    return builtNow(draft);
  };
}

/** The functions and types of statements that had syntax errors are visible before those too. */
export function markSkipped({ unit, module }: Context, statements: readonly Statement[]): void {
  for (const statement of statements)
    if (statement.kind === 'skipped')
      for (const { text } of statement.items) unit.journal.set(module.unknown, text, true);
}

/** A draft takes several times the memory of its node, so a statement that waits on nothing is built at once. */
function builtNow(draft: Draft): Draft {
  return new Built(draft.type, draft.span, draft.diverges, draft.build());
}

class Built implements Draft {
  constructor(
    readonly type: InferredType,
    readonly span: Span,
    readonly diverges: boolean | undefined,
    private readonly node: Node,
  ) {}

  build(): Node {
    return this.node;
  }
}

/** Builds statements, without those that do nothing when they run. It empties the list as it goes, to free memory. */
export function buildStatements(drafts: Draft[]): Node[] {
  const nodes: Node[] = [];
  drafts.reverse();
  for (let draft; (draft = drafts.pop());) {
    const node = draft.build();
    if (node.kind === 'block' && node.isSpliced) for (const statement of node.operands) nodes.push(statement);
    else if (node.kind !== 'block' || node.operands.length > 0) nodes.push(node);
  }
  return nodes;
}

export function withoutSemicolon({ span, expression }: StatementOf<'expression'>): Edit {
  return replacing({ ...span, start: Math.max(expression.span.end, span.end - 1) }, '');
}

export function checkBlock(context: Context, syntax: Block): Open {
  const declares = syntax.statements.some(({ kind }) => kind === 'let' || kind === 'function');
  return checkBlockIn(declares ? inNewScope(context) : context, syntax);
}

export function checkBlockIn(context: Context, { statements, span }: Block): Open {
  const check = enterBlock(context, statements);
  const last = statements.at(-1);
  const valueSyntax = last?.kind === 'expression' && !last.terminated ? last.expression : undefined;
  const drafts = statements.slice(0, valueSyntax ? -1 : undefined).map(check);
  const leaves = drafts.some((draft) => draft.diverges);
  const final = valueSyntax && checkExpression(context, valueSyntax);
  // Where nothing can get to it, `{}` is no map.
  const value = leaves && final instanceof EmptyBraces ? final.close() : final;
  const diverges = leaves || value?.diverges === true;
  const gives = value && hasValue(value) && !value.diverges ? value : undefined;

  const make = (type: InferredType, end: Draft | undefined): Draft => ({
    type,
    span,
    diverges: diverges || end?.diverges,
    build: () => block(buildStatements(drafts).concat(buildStatements(end ? [end] : [])), span, finalType(type)),
  });
  const withoutValue = (type: InferredType | undefined): Draft => {
    if (diverges && type) return make(type, value && dropped(value));
    if (value && !diverges) return closed(context, value);
    const help =
      last?.kind === 'expression'
        ? fix('its last expression is its value only with no `;` after it', withoutSemicolon(last))
        : undefined;
    return refuse(context, { kind: 'noValue', message: 'this block gives no value', span, help }, type);
  };
  return {
    span,
    description: 'a block',
    needsType: gives ? needsType(gives) : diverges,
    diverges,
    rank: (expected) => (gives ? rank(context, gives, expected) : RANK.exact),
    to: (expected) => (gives ? make(expected, coerce(context, gives, expected)) : withoutValue(expected)),
    close(growable) {
      const end = gives && owned(closed(context, gives, growable));
      return end ? make(end.type, end) : withoutValue(undefined);
    },
    branching: {
      hasValue: gives !== undefined,
      asStatement: (finish) =>
        make(VOID, value && (isOpen(value) && value.branching ? value.branching.asStatement(finish) : finish(value))),
    },
  };
}

/** A construct that takes one of several bodies. */
export interface Branches {
  readonly span: Span;
  /** `if`, `match`. */
  readonly keyword: string;
  readonly bodies: readonly Open[];
  /** Present if it may take none, and so has no value: the error for using it as one. */
  readonly incomplete?: Omit<Problem, 'span'>;
  build(bodies: Node[], type: Type): Node;
}

export function branching(context: Context, { span, keyword, bodies, incomplete, build }: Branches): Open {
  const description = `${keyword === 'if' ? 'an' : 'a'} \`${keyword}\``;
  const make = (type: InferredType, drafts: readonly Draft[]): Draft => ({
    type,
    span,
    diverges: !incomplete && drafts.every((draft) => draft.diverges),
    build: () =>
      build(
        drafts.map((draft) => draft.build()),
        finalType(type),
      ),
  });
  return {
    span,
    description,
    needsType: bodies.every((body) => body.needsType),
    diverges: !incomplete && bodies.every((body) => body.diverges),
    rank: (expected) => worstRank(context, bodies, expected),
    to: (expected) =>
      incomplete
        ? refuse(context, { ...incomplete, span }, expected)
        : make(
            expected,
            bodies.map((body) => coerce(context, body, expected)),
          ),
    close() {
      if (incomplete) return refuse(context, { ...incomplete, span });
      const { type, drafts } = joinAll(
        context,
        bodies,
        `the ${keyword === 'match' ? 'arms' : 'branches'} of ${description} have one type`,
      );
      return make(type, drafts);
    },
    branching: {
      hasValue: !incomplete && bodies.every((body) => hasValue(body) || body.diverges) && bodies.some(hasValue),
      asStatement: (finish) =>
        make(
          VOID,
          bodies.map((body) => asStatement(body, finish)),
        ),
    },
  };
}

export function asStatement(body: Open, finish: (value: Checked) => Draft = dropped): Draft {
  return body.branching?.asStatement(finish) ?? finish(body);
}
