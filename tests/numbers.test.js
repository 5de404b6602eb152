// Each number type against BigInt or Math.fround, on the plain nodes and on the fused ones.
import fc from 'fast-check';
import t from 'tap';
import { NUMBER_TYPES } from '../dist/modules/src/typed/numbers.js';
import { Failure } from '../dist/modules/src/diagnostics/problem.js';
import { Execution } from '../dist/modules/src/evaluate/index.js';
import { textOf } from '../dist/modules/src/runtime/text.js';
import { checkFiles, NO_LIMITS, WAYS } from './support/run.js';

const FAILS = 'fails';
const exact = (value) => (typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value);

/** Requires that `def f(params) -> result { body }` gives what the oracle does. */
function agrees(params, result, body, arbitraries, oracle) {
  const { program } = checkFiles({ 'main.reid': `def f(${params}) -> ${result} { return ${body}; }` });
  const executions = [WAYS.plain, WAYS.fused].map((bind) => new Execution(bind(program).bound, {}, NO_LIMITS));
  const [definition] = program.exports;
  const call = (execution, args) => {
    try {
      const value = execution.enter(definition.body.span, () =>
        execution.call(
          definition,
          args.map((arg) => (typeof arg === 'string' ? textOf(arg) : exact(arg))),
        ),
      );
      return result === 'string' ? value.value : value;
    } catch (error) {
      if (error instanceof Failure) return FAILS;
      throw error;
    }
  };
  const property = fc.property(...arbitraries, (...args) =>
    executions.every((execution) => Object.is(call(execution, args), exact(oracle(...args)))),
  );
  const { failed, counterexample } = fc.check(property, { seed: 1, numRuns: 400 });
  t.notOk(failed, `(${params}) ${body}`, { counterexample: String(counterexample) });
}

/** Values of every size, and those round each power of two. */
function integers({ min, max, bits }) {
  const clamp = (value) => (value < min ? min : value > max ? max : value);
  const power = fc.integer({ min: 0, max: bits }).map(BigInt);
  const sign = fc.constantFrom(1n, min < 0n ? -1n : 1n);
  return fc.oneof(
    fc.tuple(fc.bigInt({ min, max }), power).map(([value, shift]) => clamp(value >> shift)),
    fc
      .tuple(power, fc.bigInt({ min: -2n, max: 2n }), sign)
      .map(([shift, near, by]) => clamp(((1n << shift) + near) * by)),
  );
}

const INTEGER_TYPES = NUMBER_TYPES.filter((type) => !type.float);
for (const type of INTEGER_TYPES) {
  const { name, bits, signed } = type;
  const checked = (value) => (value !== FAILS && value >= type.min && value <= type.max ? value : FAILS);
  const both = (body, oracle) =>
    agrees(`a: ${name}, b: ${name}`, name, body, [integers(type), integers(type)], (a, b) => checked(oracle(a, b)));
  both('a + b', (a, b) => a + b);
  both('a - b', (a, b) => a - b);
  both('a * b', (a, b) => a * b);
  both('a / b', (a, b) => (b === 0n ? FAILS : a / b));
  both('a % b', (a, b) => (b === 0n ? FAILS : a % b));
  both('a & b', (a, b) => a & b);
  both('a | b', (a, b) => a | b);
  both('a ^ b', (a, b) => a ^ b);
  both('if a < b { a } else { max(a, b) }', (a) => a);
  if (!signed) {
    both('wrapping_add(a, b)', (a, b) => BigInt.asUintN(bits, a + b));
    both('wrapping_sub(a, b)', (a, b) => BigInt.asUintN(bits, a - b));
    both('wrapping_mul(a, b)', (a, b) => BigInt.asUintN(bits, a * b));
  }
  const counts = fc.bigInt({ min: -1n, max: BigInt(bits) });
  const shift = (body, oracle) =>
    agrees(`a: ${name}, n: i32`, name, body, [integers(type), counts], (a, n) =>
      n < 0n || n >= bits ? FAILS : checked(oracle(a, n)),
    );
  shift('a << n', (a, n) => (signed ? a << n : BigInt.asUintN(bits, a << n)));
  shift('a >> n', (a, n) => a >> n);
  agrees(
    `a: ${name}, b: ${name}, c: ${name}, m: ${name}`,
    name,
    '(a * b + c) % m',
    Array(4).fill(integers(type)),
    (a, b, c, m) => (checked(a * b) === FAILS || checked(a * b + c) === FAILS || m === 0n ? FAILS : (a * b + c) % m),
  );
  for (const power of [1n, 2n, 64n, 2n ** 31n, 2n ** 32n].filter((value) => value <= type.max)) {
    both(`a / ${power}`, (a) => a / power);
    both(`a % ${power}`, (a) => a % power);
    both(`(a * b + 5) % ${power}`, (a, b) =>
      checked(a * b) === FAILS || checked(a * b + 5n) === FAILS ? FAILS : (a * b + 5n) % power,
    );
  }
  agrees(`a: ${name}`, 'string', '"" + a', [integers(type)], String);
  agrees(
    'text: string',
    name,
    `unwrap text as ${name}`,
    [fc.bigInt({ min: 2n * type.min - 9n, max: 2n * type.max }).map(String)],
    (text) => checked(BigInt(text)),
  );
  agrees(
    'x: f64',
    name,
    `unwrap x as ${name}`,
    [
      fc.oneof(
        fc.double(),
        integers(type).map((n) => Number(n) + 0.5),
      ),
    ],
    (x) => (Number.isFinite(x) ? checked(BigInt(Math.trunc(x))) : FAILS),
  );
  for (const from of INTEGER_TYPES) agrees(`a: ${from.name}`, name, `unwrap a as ${name}`, [integers(from)], checked);
}

for (const [name, floats, round] of [
  ['f32', fc.float(), Math.fround],
  ['f64', fc.double(), (x) => x],
]) {
  const both = (body, oracle) => agrees(`a: ${name}, b: ${name}`, name, body, [floats, floats], oracle);
  both('a + b', (a, b) => round(a + b));
  both('a - b', (a, b) => round(a - b));
  both('a * b', (a, b) => round(a * b));
  both('a / b', (a, b) => (b === 0 ? FAILS : round(a / b)));
  both('a % b', (a, b) => (b === 0 ? FAILS : round(a % b)));
  both('a * a - b * b', (a, b) => round(round(a * a) - round(b * b)));
  both('b - a * b + sqrt(a)', (a, b) => round(round(b - round(a * b)) + round(Math.sqrt(a))));
  agrees(`a: ${name}`, name, `unwrap ("" + a) as ${name}`, [floats], (a) => (Number.isFinite(a) ? a + 0 : FAILS));
}

/** By trying every text of each length that is near enough. */
function shortestText(value) {
  if (!Number.isFinite(value) || value === 0) return String(value);
  for (let digits = 1; ; digits++) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
    const nearest = Number(mantissa.replace('.', ''));
    const fitting = [0, -1, 1]
      .map((step) => Number(`${nearest + step}e${exponent - digits + 1}`))
      .filter((near) => Math.fround(near) === value);
    if (fitting.length > 0) return fitting;
  }
}
const { program } = checkFiles({ 'main.reid': 'def f(x: f32) -> string { "" + x }' });
const execution = new Execution(WAYS.fused(program).bound, {}, NO_LIMITS);
const textFor = (x) => execution.enter(undefined, () => execution.call(program.exports[0], [x])).value;
const powers = fc.integer({ min: -149, max: 127 }).map((power) => 2 ** power);
const shortest = fc.check(
  fc.property(fc.oneof(fc.float(), powers), (x) => [shortestText(x)].flat().map(String).includes(textFor(x))),
  { seed: 1, numRuns: 5000 },
);
t.notOk(shortest.failed, 'an f32 has the fewest digits', { counterexample: shortest.counterexample });
t.equal(textFor(2097152.25), '2097152.2', 'of two texts equally close, the even one');
