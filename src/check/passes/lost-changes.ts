// Warns of a copy that is changed and never read again, where the original was most likely meant.
import type { Problem, Span } from '../../diagnostics/index.js';
import { fix, replacing } from '../../diagnostics/index.js';
import { callersIn, fold, type FunctionDef, isPart, type Node, type Variable, walk } from '../../typed/index.js';
import type { Unit } from '../context.js';
import { inferredName } from '../inference/inferred-types.js';
import { prefixed } from '../messages/rewrite.js';
import type { VariableSymbol } from '../symbols.js';

/** What is known of one copy, by a count of nodes. */
interface Copy {
  readonly symbol: VariableSymbol;
  declared: number;
  lastRead: number;
  /** The first change since the last read, and the start of the outermost loop round it that the copy outlives. */
  change?: { readonly span: Span; readonly loopStart: number };
  isUsedElsewhere: boolean;
  isCopy: boolean;
}

export function warnOfLostChanges({ copies: symbols, top, functions, problems }: Unit): void {
  const copies = new Map<Variable, Copy>();
  for (const symbol of symbols) {
    const { variable } = symbol;
    const isParameter = variable !== undefined && variable.slot < variable.owner.params.length;
    if (variable)
      copies.set(variable, { symbol, declared: 0, lastRead: -1, isUsedElsewhere: false, isCopy: isParameter });
  }
  if (copies.size === 0) return;
  const effectful = functionsWithEffects(functions);
  for (const definition of [top, ...functions]) follow(definition, copies, effectful);
  for (const { symbol, change, lastRead, isUsedElsewhere, isCopy } of copies.values()) {
    if (isCopy && change && !isUsedElsewhere && lastRead < change.loopStart)
      problems.report(lostChange(symbol, change.span));
  }
}

function follow(owner: FunctionDef, copies: ReadonlyMap<Variable, Copy>, effectful: ReadonlySet<FunctionDef>): void {
  /** The variable nodes that are changed and not read, each with the statement that changes it. */
  const changed = new Map<Node, Node>();
  const loopStarts: number[] = [];
  let time = 0;
  const before = (parent: Node, index: number): void => {
    const operand = (parent.operands as Node[])[index];
    if (isLoop(operand)) loopStarts.push(++time);
    const isDropped = parent.kind === 'loop' || (parent.kind === 'block' && parent.type.kind === 'void');
    const target = changedBy(operand, isDropped, effectful);
    if (target) changed.set(rootOfPlace(target), operand);
  };
  const visit = (node: Node): void => {
    time++;
    if (isLoop(node)) loopStarts.pop();
    const copy = 'variable' in node ? copies.get(node.variable) : undefined;
    if (!copy) return;
    if (node.kind === 'let') Object.assign(copy, { declared: time, isCopy: isCopyOfPlace(node.operands[0]) });
    if (node.kind !== 'variable') return;
    const change = changed.get(node);
    if (node.variable.owner !== owner) copy.isUsedElsewhere = true;
    else if (change)
      copy.change ??= { span: change.span, loopStart: loopStarts.find((start) => start > copy.declared) ?? Infinity };
    else Object.assign(copy, { lastRead: time, change: undefined });
  };
  const noteBorrows = (node: Node): void => {
    // A borrow that is kept may be read at any later time.
    const lent = node.kind === 'let' && node.variable.type.kind === 'borrow' ? node.operands[0] : undefined;
    if (lent)
      walk(
        lent,
        (part) => part.kind === 'variable' && Object.assign(copies.get(part.variable) ?? {}, { isUsedElsewhere: true }),
      );
    visit(node);
  };
  fold(owner.body, noteBorrows, before);
}

function isLoop({ kind }: Node): boolean {
  return kind === 'loop' || kind === 'forRange' || kind === 'forEach';
}

function isCopyOfPlace(node: Node): boolean {
  return node.kind === 'copy' || (node.kind === 'wrap' && node.operands[0].kind === 'copy');
}

function rootOfPlace(place: Node): Node {
  let root = place;
  while (isPart(root)) root = root.operands[0];
  return root;
}

/** The place that a node changes, if it has no other use for what is there. */
function changedBy(node: Node, isDropped: boolean, effectful: ReadonlySet<FunctionDef>): Node | undefined {
  const first = node.operands[0] as Node | undefined;
  if (node.kind === 'assign' || node.kind === 'update' || (node.kind === 'step' && isDropped))
    return first && isPart(first) ? first : undefined;
  const onlyChanges = node.kind === 'call' && node.type.kind === 'void' && !effectful.has(node.callee);
  const lent = onlyChanges ? node.operands.filter(({ type }) => type.kind === 'borrow' && type.mutable) : [];
  return lent.length === 1 && lent[0].kind === 'borrow' ? lent[0].operands[0] : undefined;
}

/** The functions that can do more than change their own variables and what is lent to them. */
function functionsWithEffects(functions: readonly FunctionDef[]): Set<FunctionDef> {
  const effectful = new Set<FunctionDef>();
  for (const definition of functions)
    walk(definition.body, (node) => hasEffect(node, definition) && effectful.add(definition));
  const callers = callersIn(functions);
  for (const callee of effectful) for (const caller of callers.get(callee) ?? []) effectful.add(caller);
  return effectful;
}

function hasEffect(node: Node, owner: FunctionDef): boolean {
  if (node.kind === 'host' || node.kind === 'invoke' || node.kind === 'closure') return true;
  // A function of an earlier REPL entry is not among those that were looked into.
  if (node.kind === 'call') return !node.callee.parent?.parent && node.callee.parent !== topOf(owner);
  if (node.kind === 'builtin')
    return node.type.kind === 'void' || node.signature.changes === true || node.signature.callsHost === true;
  const isLentToChange = node.kind === 'borrow' && 'mutable' in node.type && node.type.mutable;
  if (node.kind !== 'assign' && node.kind !== 'update' && node.kind !== 'step' && !isLentToChange) return false;
  const root = rootOfPlace(node.operands[0] as Node);
  const holder = root.kind === 'deref' ? root.operands[0] : root;
  const isOwn = holder.kind === 'variable' && holder.variable.owner === owner;
  return !isOwn || (root.kind === 'deref' && holder.variable.slot >= owner.params.length);
}

function topOf(definition: FunctionDef): FunctionDef {
  return definition.parent ? topOf(definition.parent) : definition;
}

function lostChange(
  { name, span: declared, type, variable, isBound, valueSpan, typeSpan }: VariableSymbol,
  span: Span,
): Problem {
  const isParameter = variable !== undefined && variable.slot < variable.owner.params.length;
  const parameter = name === 'self' ? '`&mut self`' : `\`${name}: &mut ${inferredName(type)}\`, and pass \`&mut …\``;
  return {
    kind: 'lostChange',
    warning: true,
    message: `this changes \`${name}\`, which is a copy, and nothing reads it afterwards`,
    span,
    related: [{ span: declared, message: isParameter ? 'the argument is copied into this' : 'the copy is made here' }],
    help: isBound
      ? 'a pattern binds copies; change the original in its own place, as in `(unwrap target).health -= 1;`'
      : fix(
          `to change the original, write ${isParameter ? parameter : `\`let ${name} = &mut …;\``}`,
          name === 'self' ? typeSpan && replacing(typeSpan, '&mut self') : valueSpan && prefixed('&mut ', valueSpan),
        ),
  };
}
