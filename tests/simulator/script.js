// Generates a script from the features, in a way that fast-check can shrink.
import fc from 'fast-check';
import { COMPOUND, DECLARATIONS, QUIET, SIMPLE, STIRS } from './features.js';

export const FUNCTIONS = 4;

/** Evenly, where fast-check would favour the ends of the list. */
export const anyOf = (list) => fc.noBias(fc.nat(list.length - 1)).map((index) => list[index]);
const choices = fc.noBias(fc.array(fc.nat(2519), { minLength: 4, maxLength: 4 }));
const statementOf = (list, body = fc.constant([])) => fc.record({ write: anyOf(list), choices, body });
const several = (statement, minLength, maxLength) => fc.noBias(fc.array(statement, { minLength, maxLength }));

function statement(depth) {
  const kinds = [statementOf(QUIET), statementOf(SIMPLE), statementOf(SIMPLE)];
  if (depth === 0) return fc.oneof(...kinds);
  const body = fc.oneof(several(statementOf(QUIET), 1, 1), several(statement(depth - 1), 1, 2));
  return fc.oneof({ withCrossShrink: true }, ...kinds, { arbitrary: statementOf(COMPOUND, body), weight: 1 + depth });
}

function textOf(statements, callee) {
  return statements
    .map(({ write, choices, body }) => {
      let count = 0;
      const pick = (list) => list[choices[count++ % choices.length] % list.length];
      return `{ ${write({ pick, callee, body: textOf(body, callee) })} }`;
    })
    .join('\n');
}

const mentions = (text, name) => new RegExp(`\\b${name}\\b`).test(text);

/** The declarations that some code needs, before that code. */
function declared(code) {
  const needed = new Set();
  for (let text = code, count = -1; count < needed.size; text = [code, ...needed].join()) {
    count = needed.size;
    for (const [name, declaration] of Object.entries(DECLARATIONS)) if (mentions(text, name)) needed.add(declaration);
  }
  return [...Object.values(DECLARATIONS).filter((each) => needed.has(each)), code].join('\n');
}

/** The top level does its work only in a new game, so that loading saved variables changes nothing. */
function sourceOf([top, ...bodies]) {
  const calleeOf = (index) => (index + 1 < FUNCTIONS ? `f${index + 1}` : 'ping');
  const functions = bodies.map(
    (body, index) => `def f${index}(n: i32) -> i32 {\n${textOf(body, calleeOf(index))}\n;n % 5\n}`,
  );
  const start = `saved let is_new = true;\nif is_new { is_new = false; let n = 1; try { ${textOf(top, 'ping')} } catch { } }`;
  const stirs = Object.entries(STIRS).filter(([name]) => mentions(functions.join() + start, name));
  const stir = `def stir(n: i32) { ${stirs.map(([, statement]) => `{ ${statement} }`).join('\n')} }`;
  return declared([...functions, stir, 'def ping(n: i32) -> i32 { n }', start].join('\n'));
}

export const script = fc
  .tuple(
    fc.oneof(fc.constant([]), several(statement(1), 0, 2)),
    ...Array.from({ length: FUNCTIONS }, () => several(statement(2), 0, 4)),
  )
  .map(sourceOf);
