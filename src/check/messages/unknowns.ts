// The errors of types that come from use.
import { excerpt, isShort, type Label, type Problem, type Span } from '../../diagnostics/index.js';
import { I32, mapped, STRING, type TypeParameter } from '../../typed/index.js';
import type { Context } from '../context.js';
import {
  described,
  hasUnknown,
  inferredName,
  type InferredType,
  isUnknown,
  type Leaf,
  partsIn,
  rootOf,
  settled,
  typeKey,
  type UnknownType,
  unwrapped,
} from '../inference/inferred-types.js';
import type { VariableSymbol } from '../symbols.js';

type Placed = Problem & { span: Span };

/** An example of the type, with something in the place of each unknown. */
function typeHelp(holder: VariableSymbol | undefined): string {
  if (!holder?.valueSpan) return 'put it in a variable with a written type, like `let xs: i32[] = [];`';
  const example = mapped<Leaf>(settled(holder.type), (part) => {
    if (!isUnknown(part)) return undefined;
    const key = part.unknown.key && settled(part.unknown.key);
    return key ? { kind: 'map', key: hasUnknown(key) ? STRING : key, inner: I32 } : I32;
  });
  const keyword = holder.frozenBy === 'const' ? 'const' : 'let';
  return `give it a type, like \`${keyword} ${holder.name}: ${inferredName(example)} = ${excerpt(holder.valueSpan)};\``;
}

export function neverDecided({ holder, unknown }: UnknownType): Placed {
  const help = typeHelp(holder);
  if (!holder?.valueSpan)
    return { kind: 'needsType', message: `nothing here says ${unknown.subject}`, span: unknown.span, help };
  const { name, span, type, entry } = holder;
  return {
    kind: 'needsType',
    message: `no use of \`${name}\` tells its whole type`,
    span,
    label: `it is ${described(type)}`,
    notes: entry > 0 ? ['the use must be in the same entry'] : [],
    help,
  };
}

export function tooEarly(holder: VariableSymbol | undefined, span: Span, use: string): Placed {
  return {
    kind: 'needsType',
    message: `${use} needs the type of ${use === 'a pattern' ? 'its value' : isShort(span) ? `\`${excerpt(span)}\`` : 'this'}, and no earlier use has told it`,
    span,
    related: holder && [{ span: holder.span, message: `so far \`${holder.name}\` is ${described(holder.type)}` }],
    help: typeHelp(holder),
  };
}

export function containsItself({ holder }: UnknownType, span: Span): Placed {
  return {
    kind: 'badType',
    message: `${holder ? `the type of \`${holder.name}\`` : 'this type'} would have to contain itself`,
    span,
    related: holder && [{ span: holder.span, message: 'declared here' }],
    help: 'only a struct or an enum can hold values of its own type',
  };
}

export function outOfReach({ name }: TypeParameter, holder: VariableSymbol | undefined, span: Span): Placed {
  return {
    kind: 'mismatch',
    message: `${holder ? `\`${holder.name}\`` : 'a variable outside this function'} cannot take its type from a \`${name}\``,
    span,
    related: holder && [{ span: holder.span, message: `\`${name}\` has no meaning here` }],
    notes: [`it has one type, and \`${name}\` can be another at each call`],
  };
}

const MOST_SEARCHED = 8;

/** The earlier uses that gave some of these types to the variables of the statement that is being checked. */
export function decidingUses({ unit }: Context, types: readonly InferredType[]): Label[] {
  if (unit.inference.named.length === 0) return [];
  const keys = new Set(
    types.flatMap((type) => [type, ...partsIn(unwrapped(type)), unwrapped(type)]).map((type) => typeKey(type)),
  );
  const labels = new Map<Span, Label>();
  const search = (symbol: VariableSymbol, type: InferredType): void => {
    const { decided, decidedAt: span } = isUnknown(type) ? rootOf(type) : {};
    if (decided && span && keys.has(typeKey(decided)))
      labels.set(span, { span, message: `this use made \`${symbol.name}\` ${described(symbol.type)}` });
    for (const part of decided ? [decided] : partsIn(type)) search(symbol, part);
  };
  for (const symbol of new Set(unit.inference.named.slice(-MOST_SEARCHED))) search(symbol, symbol.type);
  return [...labels.values()].slice(0, 2);
}
