// Warns where a decimal that is an `f32` only by default is shown with more digits than that has.
import { FLOAT_FUNCTIONS } from '../../builtins/index.js';
import { fix, inserting, type Span, textOf } from '../../diagnostics/index.js';
import { changedVariable, F32, isIn, type Node, type NodeOf, type Variable, walk } from '../../typed/index.js';
import type { Context, Notes, Output, Reporting } from '../context.js';
import { type InferredType, isByDefault } from '../inference/inferred-types.js';

const F32_DIGITS = 7;
/** How far a value is followed, through operators and variables. */
const MOST_NODES = 200;

/** A call of `fixed`, written or lowered from a format. */
export interface ShownDecimal {
  readonly value: Node;
  readonly digits: number;
  readonly span: Span;
}

/** A value as an `f32` has it, and as an `f64` would have. */
type Sample = readonly [single: number, double: number];

export function noteShownDecimal({ unit }: Context, type: InferredType, value: Node, digits: Node, span: Span): void {
  if (digits.kind === 'constant' && value.type === F32 && isByDefault(type))
    unit.shownDecimals.push({ value, digits: digits.value as number, span });
}

export function warnOfShownDigits({
  shownDecimals,
  top,
  functions,
  problems,
  budget,
}: Reporting & Output & Notes): void {
  if (shownDecimals.length === 0) return;
  const origins = new Map<Variable, Node>();
  const changed = new Set<Variable>();
  for (const { body } of [top, ...functions])
    walk(body, (node) => {
      if (node.kind === 'let' || node.kind === 'forEach') origins.set(node.variable, node.operands[0]);
      const variable = changedVariable(node);
      if (variable) changed.add(variable);
    });

  for (const { value, digits, span } of shownDecimals) {
    const trace = new Trace(origins, changed);
    const samples = trace.samplesOf(value, value);
    budget.spend(trace.nodes, span);
    const shown = (number: number): string => number.toFixed(Math.max(0, Math.min(digits, 100)));
    const wrong = samples.find(
      ([single, double]) =>
        shown(single) !== shown(double) && shown(double).replace(/^[-0.]+|\./g, '').length >= F32_DIGITS,
    );
    if (!wrong && (trace.isCertain || digits < F32_DIGITS)) continue;
    problems.report({
      kind: 'lostDigits',
      warning: true,
      message: wrong
        ? `this shows ${shown(wrong[0])} for ${shown(wrong[1])}: with no other type wanted, the number is an \`f32\``
        : `this shows ${digits} decimals, but with no other type wanted, the number is an \`f32\``,
      span,
      help: fix(
        `an \`f32\` keeps about ${F32_DIGITS} digits; for 16, give the number the suffix \`f64\`, or its variable that type`,
        [...trace.literals.values()].map((literal) => inserting('f64', 'after', literal)),
      ),
    });
  }
}

/** Works out values that an expression can have, from the numbers that are written in it and in its variables. */
class Trace {
  nodes = 0;
  /** It can have no other values than the samples. */
  isCertain = true;
  /** For each expression that was followed, a number whose suffix would decide its type. */
  readonly literals = new Map<Node, Span>();

  constructor(
    private readonly origins: ReadonlyMap<Variable, Node>,
    private readonly changed: ReadonlySet<Variable>,
  ) {}

  samplesOf(node: Node, whole: Node): Sample[] {
    if (++this.nodes > MOST_NODES) return this.unknown();
    const operands: readonly Node[] = node.operands;
    const all = (): Sample[][] => operands.map((operand) => this.samplesOf(operand, whole));
    if (node.kind === 'constant') return node.type === F32 ? [this.literal(node, whole)] : [];
    if (node.kind === 'variable') {
      const origin = this.origins.get(node.variable);
      this.isCertain &&= !this.changed.has(node.variable) && node.type === F32;
      return origin ? this.samplesOf(origin, origin) : this.unknown();
    }
    if (isIn(node, 'holder')) return all().flat();
    if (isIn(node, 'place') || isIn(node, 'view')) return this.samplesOf(operands[0], whole);
    const name = node.kind === 'builtin' ? node.signature.name : node.kind === 'arithmetic' ? node.operator : node.kind;
    const samples = all();
    const compute = node.type === F32 && operands.every(({ type }) => type === F32) ? OPERATIONS.get(name) : undefined;
    if (!compute || samples.some(({ length }) => length === 0)) return this.unknown();
    const [[a] = [[0, 0]], [b] = [[0, 0]]] = samples;
    return [[Math.fround(compute(a[0], b[0])), compute(a[1], b[1])]];
  }

  private literal({ value, span }: NodeOf<'constant'>, whole: Node): Sample {
    const written = Number(textOf(span).replace(/[_\s]/g, ''));
    if (Number.isNaN(written)) return [value as number, value as number];
    if (!this.literals.has(whole)) this.literals.set(whole, span);
    return [value as number, written];
  }

  private unknown(): Sample[] {
    this.isCertain = false;
    return [];
  }
}

const OPERATIONS = new Map<string, (a: number, b: number) => number>([
  ...Object.entries(FLOAT_FUNCTIONS),
  ['negate', (a) => -a],
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
]);
