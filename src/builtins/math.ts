import {
  badArgument,
  compareValues,
  fixedText,
  importText,
  integerPower,
  nanLast,
  neither,
  showValue,
  type Value,
} from '../runtime/index.js';
import {
  CHAR,
  compact,
  F32,
  type Integer,
  isFloat,
  normalized,
  NUMBER_TYPES,
  type NumberType,
  typeName,
} from '../typed/index.js';
import { type Builtin, builtin, copierOf, declared } from './builtin.js';

const MOST_FIXED_DIGITS = 100;

type FloatFunction = (a: number, b: number) => number;

/** The built-ins that take floats to a float, before rounding to `f32`. */
export const FLOAT_FUNCTIONS: Readonly<Record<string, FloatFunction>> = {
  floor: Math.floor,
  ceil: Math.ceil,
  round: (x) => (x < 0 ? -Math.round(-x) : Math.round(x)),
  sqrt: Math.sqrt,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  exp: Math.exp,
  log: Math.log,
  trunc: Math.trunc,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  log2: Math.log2,
  log10: Math.log10,
  sign: Math.sign,
  atan2: Math.atan2,
  pi: () => Math.PI,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  pow: Math.pow,
};

/** A built-in for floats, and for integers too if `onIntegers` is given. */
function numeric(text: string, description: string, onIntegers?: typeof integerPower): Builtin {
  const exact = FLOAT_FUNCTIONS[text.slice(0, text.indexOf('('))];
  return builtin(text, description, ({ result, span }) => {
    if (onIntegers && !isFloat(result))
      return (_, a: number, b: number) => onIntegers(a, b, result as NumberType, span);
    return result === F32 ? (_, a, b) => Math.fround(exact(a, b)) : (_, a, b) => exact(a, b);
  });
}

/** `sign` is 1 for the greater. As for two floats, a `NaN` wins. */
function choosing(text: string, description: string, sign: number, onIntegers: typeof integerPower): Builtin {
  const ofNumbers = numeric(text, description, onIntegers) as Required<Builtin>;
  const nanWins = (a: number, b: number): number => sign * nanLast(a, b);
  return builtin(text, description, (site) => {
    if (site.result.kind === 'number') return ofNumbers.bind(site);
    const copy = copierOf(site, site.result);
    return (machine, a: Value, b: Value) =>
      copy(machine, sign * compareValues(machine, b, a, site.span, nanWins) > 0 ? b : a);
  });
}

function wrapping(
  name: string,
  small: FloatFunction,
  exact: FloatFunction,
  big: (a: bigint, b: bigint) => bigint,
): Builtin {
  return builtin(
    `wrapping_${name}(a: W, b: W) -> W`,
    "Arithmetic that wraps round at the ends of the type's range.",
    ({ result }) => {
      const { bits, max } = result as NumberType;
      const mask = Number(max);
      if (bits <= 32) return (_, a: Integer, b: Integer) => (small(a as number, b as number) & mask) >>> 0;
      return (_, a, b) => {
        const near = typeof a === 'number' && typeof b === 'number' ? exact(a, b) : -1;
        return near >= 0 && near <= Number.MAX_SAFE_INTEGER
          ? compact(near)
          : normalized(BigInt.asUintN(64, big(BigInt(a), BigInt(b))));
      };
    },
  );
}

const add: FloatFunction = (a, b) => a + b;
const subtract: FloatFunction = (a, b) => a - b;

export const MATH_BUILTINS: readonly Builtin[] = [
  numeric('floor(x: F) -> F', 'Rounds down.'),
  numeric('ceil(x: F) -> F', 'Rounds up.'),
  numeric('round(x: F) -> F', 'Rounds to the nearest whole number, and halves away from zero.'),
  numeric('trunc(x: F) -> F', 'Cuts the fraction off.'),
  numeric('sqrt(x: F) -> F', 'The square root.'),
  numeric('sin(x: F) -> F', 'The sine of an angle in radians.'),
  numeric('cos(x: F) -> F', 'The cosine of an angle in radians.'),
  numeric('tan(x: F) -> F', 'The tangent of an angle in radians.'),
  numeric('asin(x: F) -> F', 'The angle with this sine.'),
  numeric('acos(x: F) -> F', 'The angle with this cosine.'),
  numeric('atan(x: F) -> F', 'The angle with this tangent.'),
  numeric('exp(x: F) -> F', 'e to the power `x`.'),
  numeric('log(x: F) -> F', 'The natural logarithm.'),
  numeric('log2(x: F) -> F', 'The logarithm to base 2.'),
  numeric('log10(x: F) -> F', 'The logarithm to base 10.'),
  numeric('atan2(y: F, x: F) -> F', 'The angle of the point (x, y), in radians.'),
  numeric('pi() -> F', 'π, as `f32` unless `f64` is expected.'),
  numeric('abs(x: N) -> N', 'The number without its sign.', (x) => (x < 0 ? -x : x)),
  numeric('sign(x: N) -> N', '-1, 0 or 1.', (x) => (x < 0 ? -1 : x > 0 ? 1 : 0)),
  builtin('is_nan(x: F) -> boolean', 'Whether it is `NaN`.', () => (_, x: number) => Number(Number.isNaN(x))),
  builtin('clamp(x: O, low: O, high: O) -> O', 'The nearest value from `low` to `high`.', (site) => {
    const { result, span } = site;
    const copy = copierOf(site, result);
    return (machine, x: Value, low: Value, high: Value) => {
      const compare = (a: Value, b: Value): number => compareValues(machine, a, b, span, neither);
      if (!(compare(low, high) <= 0)) {
        const [from, to] = [low, high].map((end) => showValue(machine, end, result, span, 60));
        badArgument(`\`clamp\` has no ${result.kind === 'number' ? 'numbers' : 'values'} from ${from} to ${to}`, span);
      }
      return copy(machine, compare(x, low) < 0 ? low : compare(x, high) > 0 ? high : x);
    };
  }),
  choosing('min(a: O, b: O) -> O', 'The lesser of the two.', -1, (a, b) => (a < b ? a : b)),
  choosing('max(a: O, b: O) -> O', 'The greater of the two.', 1, (a, b) => (a > b ? a : b)),
  numeric(
    'pow(base: N, exponent: N) -> N',
    'A power. For integers, overflow and a negative exponent are runtime errors.',
    integerPower,
  ),
  wrapping('add', add, add, (a, b) => a + b),
  wrapping('sub', subtract, subtract, (a, b) => a - b),
  wrapping(
    'mul',
    Math.imul,
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  builtin(
    'fixed(x: F, digits: i32) -> string',
    'The number with exactly that many decimals, 0 to 100.',
    ({ span }) =>
      (machine, x: number, digits: number) => {
        if (digits < 0 || digits > MOST_FIXED_DIGITS)
          badArgument(`\`fixed\` takes 0 to ${MOST_FIXED_DIGITS} digits, not ${digits}`, span);
        machine.spend(2 + digits, span);
        return importText(machine, fixedText(x, digits), span);
      },
  ),
];

export const CAST_BUILTINS: readonly Builtin[] = [...NUMBER_TYPES, CHAR].map((type) =>
  declared(`${typeName(type)}(x: P) -> ${typeName(type)}`, 'The value of the cast, or a runtime error.', {
    isCast: true,
    expand: (build, [value]) => build.unary('convert', value, type),
  }),
);
