// Error nodes: what can be kept of an item that cannot be mended, so that the rest of the file is checked with no follow-on errors.
import { type Edit, replacing } from '../../diagnostics/index.js';
import type {
  Arm,
  Block,
  FieldPattern,
  FieldType,
  FieldValue,
  Name,
  PatternSyntax,
  Skipped,
  Statement,
  Unread,
} from '../ast.js';
import { SKIPPED_OPERATOR } from '../ast.js';
import { RESERVED_WORDS } from '../../lexer/index.js';
import type { Mismatch, Parser } from '../parser.js';
import type { ListRule } from '../reader.js';
import type { Tokens } from '../tokens.js';
import type { Damage } from './damage.js';
import { contentOf } from './items.js';

export interface BrokenItem {
  readonly parser: Parser;
  readonly damage: Damage;
  readonly rule: ListRule;
  readonly from: number;
  readonly end: number;
  readonly failedAt: number;
  readonly edits: readonly Edit[];
  /** Reads it again with other edits. */
  attempt(edits: readonly Edit[]): unknown[] | Mismatch;
}

export function errorNodesOf(item: BrokenItem): unknown[] {
  const { parser, damage, rule, from, end } = item;
  const { tokens } = parser;
  const span = tokens.span(from, end - 1);
  const unread: Unread = { kind: 'unread', span };
  const names = (): Name[] => namesIn(tokens, from, end);
  if (rule === 'Statements' || rule === 'Functions') return brokenStatement(item);
  damage.places.push(span);
  if (rule === 'FieldTypes' || rule === 'Variants' || rule === 'Names')
    for (const { text } of names()) damage.words.add(text);
  const name = names()[0] ?? { text: '', span };
  const bindings = (to: number): PatternSyntax => ({
    ...unread,
    parts: namesIn(tokens, from, to).map((each) => ({ kind: 'binding', span: each.span, name: each, mutable: true })),
  });
  switch (rule) {
    case 'Arms':
      return [{ pattern: bindings(indexOf(tokens, from, end, /^=>$/)), body: skipped(item, from) } satisfies Arm];
    case 'FieldTypes':
      return [{ name, type: unread } satisfies FieldType];
    case 'FieldValues':
      return [{ name, value: unread } satisfies FieldValue];
    case 'FieldPatterns':
      return [{ name, pattern: bindings(end) } satisfies FieldPattern];
    case 'Patterns':
      return [bindings(end)];
    case 'Entries':
      return [{ key: unread, value: unread }];
    case 'Expressions':
      return [unread];
    case 'Variants':
    case 'Names':
      return [];
  }
}

function brokenStatement(item: BrokenItem): Statement[] {
  const { parser, damage, rule, from, end, failedAt, edits } = item;
  const { tokens } = parser;
  const equals = indexOf(tokens, from, end, /^=$/);
  if (/^(?:let|const)$/.test(tokens.text(from)) && equals < Math.min(failedAt, end)) {
    // The variable keeps the type that is written for it.
    const value = replacing(tokens.source.span(tokens.ends[equals], tokens.ends[end - 1]), '0;');
    const read = item.attempt([...edits.filter(({ span }) => span.start < value.span.start), value]);
    damage.places.push(value.span);
    if (Array.isArray(read)) return [skipped(item, equals + 1), ...(read as Statement[])];
  }
  const statement = skipped(item, from);
  const header = indexOf(tokens, from, end, /^\{$/);
  const keyword = indexOf(
    tokens,
    from,
    header,
    /^(?:def|fn|function|struct|enum|type|class|trait|interface|import|use|from)$/,
  );
  const isImport = /^(?:import|use|from)$/.test(tokens.text(keyword));
  const isLet = /^(?:let|const|var|local|saved)$/.test(tokens.text(from));
  const isControl = /^(?:if|while|for|return|match)$/.test(tokens.text(from));
  let items: Name[] = [];
  if (keyword < header && !isLet)
    items = isImport ? namesIn(tokens, keyword + 1, end) : namesIn(tokens, keyword + 1, header).slice(0, 1);
  // With its keyword wrong, a declaration still has its name before its first bracket.
  else if (header < end && !isControl && !isLet)
    items = namesIn(tokens, from, Math.min(equals, indexOf(tokens, from, end, /^[({]$/))).slice(-1);
  if (tokens.text(from + 1) === 'binop') items = [{ text: SKIPPED_OPERATOR, span: tokens.span(from + 1) }];
  const declares = isLet || (items.length === 0 && equals < header && !isControl && failedAt <= equals);
  const variables = declares ? namesIn(tokens, from, Math.min(equals, indexOf(tokens, from, end, /^:$/))) : [];
  const hidesMembers = rule === 'Functions' || (statement.bodies.length === 0 && header < end && !isControl && !isLet);
  if (hidesMembers)
    for (const { text } of namesIn(tokens, from, rule === 'Functions' ? header : end)) damage.words.add(text);
  return [{ ...statement, variables, items: rule === 'Functions' ? [] : items }];
}

/** The tokens from `start` on, of which only the blocks are read. */
function skipped({ parser, damage, from, end }: BrokenItem, start: number): Skipped {
  const { tokens } = parser;
  const bodies: Block[] = [];
  const bound: Name[] = [];
  let rest = from;
  let binds = false;
  for (let index = start; index < end; index++) {
    binds ||= /^(?:let|for|def|fn|function|catch|binop|\|)$/.test(tokens.text(index));
    if (tokens.text(index) !== '{') continue;
    const closer = tokens.closers[index];
    if (contentOf(tokens, index) === 'Statements') {
      if (binds) for (const name of namesIn(tokens, Math.max(start, rest), index)) bound.push(name);
      if (index > rest) damage.places.push(tokens.span(rest, index));
      bodies.push({
        kind: 'block',
        span: tokens.span(index, closer),
        statements: parser.list('Statements', index + 1, closer),
      });
      rest = closer;
    }
    index = closer;
  }
  damage.places.push(tokens.span(Math.max(rest, Math.min(start, end - 1)), end - 1));
  return { kind: 'skipped', span: tokens.span(from, end - 1), variables: [], items: [], bodies, bound };
}

/** The first token outside brackets that is one of some texts, or `to`. */
function indexOf(tokens: Tokens, from: number, to: number, texts: RegExp): number {
  for (let index = from; index < to; index = tokens.closers[index] + 1)
    if (texts.test(tokens.text(index))) return index;
  return to;
}

/** Each once. */
function namesIn(tokens: Tokens, from: number, to: number): Name[] {
  const names = new Map<string, Name>();
  for (let index = from; index < to; index++) {
    const text = tokens.kinds[index] === 'word' ? tokens.text(index).normalize() : 'let';
    const isKeyword = RESERVED_WORDS.includes(text) || /^(?:mut|pub|const)$/.test(text);
    if (!isKeyword && !names.has(text)) names.set(text, { text, span: tokens.span(index) });
  }
  return [...names.values()];
}
