// The fixes for habits that take more than a template.
import { lex } from '../../lexer/index.js';

/** The items of a list, up to its end or to the bracket that closes it. */
function itemsOf(text: string, from = 0): string[] {
  const items: string[] = [];
  let [depth, itemStart, listEnd] = [0, from, text.length];
  for (const { kind, start, end } of lex(text, from)) {
    const token = text.slice(start, end);
    if (kind === 'format') depth += Number(token.endsWith('{')) - Number(token[0] !== 'f');
    if (kind !== 'symbol') continue;
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (depth < 0 || (token === ';' && depth === 0)) listEnd = start;
    if (listEnd === start) break;
    if (depth > 0 || token !== ',') continue;
    items.push(text.slice(itemStart, start));
    itemStart = end;
  }
  return [...items, text.slice(itemStart, listEnd)].map((item) => item.trim()).filter((item) => item !== '');
}

/** Rust's `"{} of {}", a, b` as a format string. */
export function asFormat(written: string): string | undefined {
  const [text, ...values] = itemsOf(written) as (string | undefined)[];
  if (text?.[0] !== '"') return text === undefined ? '""' : undefined;
  const filled = text.replace(
    /\{(:[^{}]*)?\}/g,
    (_, format = '') => `{${values.shift() ?? ''}${format === ':?' ? '' : format}}`,
  );
  return (filled.includes('{') ? 'f' : '') + filled;
}

const NAMED = /^(?:mut\s+)?([\p{L}\p{N}_]+)\s*[:=](?![:=])\s*([^]*)$/u;

/** A call with named arguments as a struct's literal, or with its arguments in the order of its one declaration. */
export function inOrder(callee: string, written: string, source: string): string | undefined {
  const args = itemsOf(written).map((text) => ({ text, named: NAMED.exec(text) }));
  const [declared, other] = source.matchAll(new RegExp(`\\b(?:def|fn|(struct))\\s+${callee}\\s*[({]`, 'gu'));
  if (!declared || other) return undefined;
  const names = itemsOf(source, declared.index + declared[0].length).flatMap((each) => NAMED.exec(each)?.[1] ?? []);
  const values = names.map((name, index) =>
    args[index]?.named === null ? args[index].text : args.find(({ named }) => named?.[1] === name)?.named?.[2],
  );
  if (values.length !== args.length || values.includes(undefined)) return undefined;
  return declared[1]
    ? `${callee} { ${names.map((name, index) => `${name}: ${values[index]}`).join(', ')} }`
    : `${callee}(${values.join(', ')})`;
}

export function withoutNames(written: string): string {
  return itemsOf(written)
    .map((text) => NAMED.exec(text)?.[2] ?? text)
    .join(', ');
}

/** The number that a `const` is written as. */
export function numberOf(name: string, source: string): string | undefined {
  return new RegExp(`\\bconst\\s+${name}\\s*(?::\\s*\\w+\\s*)?=\\s*([\\d_]+)\\s*;`, 'u').exec(source)?.[1];
}

/** In Python a negative bound counts from the end. */
export function sliceBound(sequence: string, bound: string, part: string): string {
  return bound.startsWith('-') ? `len(${sequence}) - ${bound.slice(1)}` : part;
}

/** What follows `??` in place of the block of a `let … else`. */
export function asFallback(block: string): string {
  return /^\{\s*((?:return|break|continue|throw)\b[^;{}\n]*?);?\s*\}$/.exec(block)?.[1] ?? '$3';
}

/** The start of a declaration, with the bounds of its `where` clause moved to their type parameters. */
export function withBounds(keyword: string, header: string, clause: string): string | undefined {
  const [list] = /^[^<(]*<[^<>]*>/.exec(header) ?? [];
  if (!list || header.includes('$')) return undefined;
  let bounded = list;
  for (const item of clause.split(',').filter((each) => each.trim() !== '')) {
    const [, name, bounds] = /^\s*(\w+)\s*:\s*([\w\s+]+?)\s*$/.exec(item) ?? [];
    const declared = new RegExp(`([<,]\\s*${name})(\\s*:[^,>]*)?(?=\\s*[,>])`);
    if (!name || !declared.test(bounded)) return undefined;
    bounded = bounded.replace(
      declared,
      (_, start: string, own?: string) => `${start}${own ? `${own} +` : ':'} ${bounds}`,
    );
  }
  return `${keyword}${header[0] === '<' ? '' : ' '}${bounded}${header.slice(list.length)} {`;
}
