// Arbitrary types, each with the values that a host has for it.
import fc from 'fast-check';

export const TYPES = `enum Mood { Calm, Angry }
enum Tree { Leaf, One(Tree?), Two(i64, Tree), Named { mood: Mood, __proto__: string } }
struct Hero { name: string, health: u8, pet: string?, level: i32 = 1 }
struct Party { heroes: Hero[] }
struct Nothing { }`;

export const text = fc.string({
  unit: fc.oneof(fc.constantFrom(...'"\\\n\0\u2028/a'), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })),
});
export const finite = (floats) => floats({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const i64 = fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n);
const mood = fc.constantFrom('Calm', 'Angry');
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constant({ tag: 'Leaf' }),
    fc.option(tie('tree')).map((value) => ({ tag: 'One', value })),
    fc.tuple(i64, tie('tree')).map((value) => ({ tag: 'Two', value })),
    fc.tuple(mood, text).map(([own, name]) => ({ tag: 'Named', value: { mood: own, ['__proto__']: name } })),
  ),
}));
const KEYS = [
  ['i8', fc.integer({ min: -127, max: 127 })],
  ['u32', fc.integer({ min: 0, max: 2 ** 32 - 1 })],
  ['i64', i64],
  ['u64', fc.bigInt(0n, 2n ** 64n - 1n)],
  ['boolean', fc.boolean()],
  ['char', fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })],
  ['string', text],
  ['Mood', mood],
];
/** A type, and the values that a host has for it. */
export const { typed } = fc.letrec((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...KEYS, ['f32', finite(fc.float)], ['f64', finite(fc.double)], ['Tree', tree]),
    tie('typed').map(([type, values]) => [`(${type})[]`, fc.array(values, { maxLength: 4 })]),
    tie('typed').map(([type, values]) => [`[${type}; 2]`, fc.tuple(values, values)]),
    tie('typed').map(([type, values]) => [`@(${type})`, values]),
    tie('typed').map(([type, values]) =>
      type.endsWith('?') || type[0] === '@' ? [type, values] : [`(${type})?`, fc.option(values)],
    ),
    fc.tuple(tie('typed'), tie('typed')).map(([a, b]) => [`(${a[0]}, ${b[0]})`, fc.tuple(a[1], b[1])]),
    fc.constantFrom(...KEYS).map(([type, keys]) => [`Set<${type}>`, fc.array(keys).map((all) => new Set(all))]),
    fc
      .tuple(fc.constantFrom(...KEYS), tie('typed'))
      .map(([key, value]) => [
        `Map<${key[0]}, ${value[0]}>`,
        fc.array(fc.tuple(key[1], value[1]), { maxLength: 4 }).map((pairs) => new Map(pairs)),
      ]),
  ),
}));
