// Tells the `<…>` of types from comparisons by the tokens alone, so that no list is cut at a comma within one.
import type { Tokens } from './tokens.js';

const IN_TYPE = /^(?:[,?@&([+]|&&|\?\?|->|<|>>?=?)$/;
const DECLARES = /^(?:def|fn|struct|enum|type|impl)$/;

/**
 * Goes from a `<` for as long as the tokens could be those of types. Gives where that ends, and the closer of each `<`
 * on the way that has one. To take `a < b, c > d` for a type does no harm.
 */
export function pairAngles(tokens: Tokens, first: number, to: number): { closers: Map<number, number>; end: number } {
  const closers = new Map<number, number>();
  const open: number[] = [];
  const hasBounds = tokens.text(first - 1) === 'impl' || DECLARES.test(tokens.text(first - 2));
  let index = first;
  do {
    const text = tokens.text(index);
    const isPart =
      tokens.kinds[index] === 'symbol'
        ? IN_TYPE.test(text) || (hasBounds && text === ':')
        : tokens.kinds[index] === 'word';
    if (!isPart) break;
    if (text === '<') open.push(index);
    for (const char of text[0] === '>' ? text : '')
      if (char === '>' && open.length > 0) closers.set(open.pop() as number, index);
    index = tokens.closers[index] + 1;
  } while (open.length > 0 && index < to);
  return { closers, end: index };
}
