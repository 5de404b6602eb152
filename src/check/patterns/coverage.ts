// Finds the arms that no value reaches, and a value that no arm takes. It is Maranget's usefulness, for all arms in
// one pass: split the values by the first thing that the first arm asks, and go on with the arms that are left for each.
import { remembered } from '../../base/index.js';
import {
  type CompileBudget,
  either,
  fix,
  type Help,
  inserting,
  isStackOverflow,
  MAX_MATCH_WORK,
  quoted,
  replacing,
  type Span,
  textBefore,
} from '../../diagnostics/index.js';
import type { Arm } from '../../syntax/index.js';
import { type EnumType, innerOf, type RecordType, type StructType, type Type, typeName } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import type { Case } from './cases.js';
import type { CheckedPattern, Parts } from './patterns.js';

/** The matched value, or a part of it. Whatever a pattern asks of one is a range of numbers: see `domainOf`. */
class Spot {
  readonly parts = new Map<string, Spot>();
  /** What it is taken to be in the values that are being looked at. */
  range: Range | undefined;

  constructor(readonly type: Type) {}

  part(key: string, type: Type): Spot {
    return remembered(this.parts, key, () => new Spot(type));
  }
}

type Range = readonly [low: bigint, high: bigint];
type Question = readonly [Spot, CheckedPattern];

interface Row {
  readonly owner: Case;
  readonly questions: readonly Question[];
  /** The sides of `|` that it has taken, latest first. */
  readonly taken?: Taken;
}

interface Taken {
  readonly option: CheckedPattern;
  readonly earlier: Taken | undefined;
}

/** More than any length, or any count of strings. */
const ENDLESS = 2n ** 32n;
const SURROGATES: Range = [0xd800n, 0xdfffn];

function domainOf(type: Type): Range {
  if (type.kind === 'number') return [type.min, type.max];
  if (type.kind === 'enum') return [0n, BigInt(type.variants.length - 1)];
  if (type.kind === 'string' || type.kind === 'array') return [0n, ENDLESS];
  return [0n, type.kind === 'char' ? 0x10ffffn : type.kind === 'boolean' || type.kind === 'optional' ? 1n : 0n];
}

class TooComplex {}

class Coverage {
  /** Arms, and sides of `|`. */
  readonly reached = new Set<Case | CheckedPattern>();
  missed: string | undefined;
  private readonly root: Spot;
  private readonly texts = new Map<string, bigint>();
  private work = 0;

  constructor(
    private readonly budget: CompileBudget,
    private readonly span: Span,
    type: Type,
    cases: readonly Case[],
  ) {
    this.root = new Spot(type);
    this.explore(cases.map((owner) => ({ owner, questions: asking([[this.root, owner.pattern]]) })));
  }

  private explore(all: readonly Row[]): void {
    let start = 0;
    for (; start < all.length && all[start].questions.length === 0; start++) {
      this.reached.add(all[start].owner);
      for (let { taken } = all[start]; taken; taken = taken.earlier) {
        this.budget.spend(1, this.span);
        this.reached.add(taken.option);
      }
      if (!all[start].owner.guard) return;
    }
    if (start === all.length) return void (this.missed ??= this.example(this.root));
    const [[spot]] = all[start].questions;
    let hasTriedUnasked = false;
    for (const { range, rows, isAsked } of this.split(spot, all.slice(start))) {
      // The values that no arm asks about all fare alike.
      if (!isAsked && hasTriedUnasked) continue;
      hasTriedUnasked ||= !isAsked;
      spot.range = range;
      this.explore(rows);
    }
    spot.range = undefined;
  }

  /** The stretches of the spot's values that no arm tells apart, each with the rows that allow it. */
  private split(spot: Spot, rows: readonly Row[]): { range: Range; rows: Row[]; isAsked: boolean }[] {
    const [least, most] = domainOf(spot.type);
    const answers = rows.flatMap((row) => this.answersOf(spot, row));
    const ranges = [
      ...answers.flatMap(({ range }) => (range ? [range] : [])),
      ...(spot.type.kind === 'char' ? [SURROGATES] : []),
    ];
    const cuts = [...new Set([least, most + 1n, ...ranges.flatMap(([low, high]) => [low, high + 1n])])].sort((a, b) =>
      a < b ? -1 : 1,
    );
    const indexes = new Map(cuts.map((cut, index) => [cut, index]));
    const stretches = cuts
      .slice(1)
      .map((next, index) => ({ range: [cuts[index], next - 1n] as Range, rows: [] as Row[], isAsked: false }));
    for (const { range, row } of answers) {
      const [from, to] = range
        ? [indexes.get(range[0]) as number, indexes.get(range[1] + 1n) as number]
        : [0, stretches.length];
      this.spend(to - from);
      for (let index = from; index < to; index++) {
        stretches[index].rows.push(row);
        stretches[index].isAsked ||= range !== undefined;
      }
    }
    const exists = ([low, high]: Range): boolean =>
      low >= least && high <= most && !(spot.type.kind === 'char' && low >= SURROGATES[0] && high <= SURROGATES[1]);
    return stretches.filter(({ range }) => exists(range));
  }

  /** For each way that the row can go on: what the spot must be, if anything, and what is left to ask. */
  private answersOf(spot: Spot, row: Row): { range?: Range; row: Row }[] {
    this.spend(10 + row.questions.length);
    const asked = row.questions.find(([other]) => other === spot);
    if (!asked) return [{ row }];
    const others = row.questions.filter((question) => question !== asked);
    const optionsOf = (pattern: CheckedPattern, taken: Taken | undefined): [CheckedPattern, Taken | undefined][] =>
      pattern.kind === 'or'
        ? pattern.options.flatMap((option) => optionsOf(option, { option, earlier: taken }))
        : [[pattern, taken]];
    return optionsOf(asked[1], row.taken).map(([pattern, taken]) => {
      const { range, questions } = this.meaningOf(spot, pattern);
      this.spend(10 + questions.length + others.length);
      return { range, row: { owner: row.owner, questions: [...asking(questions), ...others], taken } };
    });
  }

  private meaningOf(spot: Spot, pattern: CheckedPattern): { range?: Range; questions: Question[] } {
    const { type } = spot;
    const only = (value: number | bigint): Range => [BigInt(value), BigInt(value)];
    const about = (parts: Parts, typeAt: (index: number) => Type, prefix = ''): Question[] =>
      parts.map(([index, part]) => [spot.part(prefix + index, typeAt(index)), part]);
    switch (pattern.kind) {
      case 'range':
        return { range: [pattern.low ?? domainOf(type)[0], pattern.high ?? domainOf(type)[1]], questions: [] };
      case 'text':
        return { range: only(remembered(this.texts, pattern.value, () => BigInt(this.texts.size))), questions: [] };
      case 'empty':
        return { range: only(0), questions: [] };
      case 'some':
        return { range: only(1), questions: about([[0, pattern.inner]], () => innerOf(type)) };
      case 'record':
        return { range: only(0), questions: about(pattern.parts, (index) => (type as RecordType).fields[index].type) };
      case 'variant': {
        const { fields } = (type as EnumType).variants[pattern.index].values;
        return {
          range: only(pattern.index),
          questions: about(pattern.parts, (index) => fields[index].type, `${pattern.index}.`),
        };
      }
      case 'array': {
        const length = BigInt(pattern.parts.length);
        const range: Range = type.kind === 'fixed' ? only(0) : [length, pattern.isExact ? length : ENDLESS];
        return { range, questions: about(pattern.parts, () => innerOf(type)) };
      }
      case 'any':
      case 'binding':
      case 'or':
        return { questions: [] };
    }
  }

  private spend(work: number): void {
    this.budget.spend(work, this.span);
    if ((this.work += work) > MAX_MATCH_WORK) throw new TooComplex();
  }

  /** A pattern for the values that are being looked at. */
  private example(spot: Spot | undefined): string {
    if (!spot?.range) return '_';
    const { type, parts } = spot;
    const [low, high] = spot.range;
    const nearest = (wanted: bigint): bigint => (wanted < low ? low : wanted > high ? high : wanted);
    const list = (count: number, prefix = ''): string[] => [
      ...Array.from({ length: Math.min(count, MOST_SHOWN) }, (_, index) => this.example(parts.get(prefix + index))),
      ...(count > MOST_SHOWN ? ['…'] : []),
    ];
    const fields = ({ name, fields: all }: StructType, prefix = ''): string => {
      const asked = all.flatMap((field, index) =>
        parts.get(prefix + index)?.range ? `${field.name}: ${this.example(parts.get(prefix + index))}` : [],
      );
      return `${name} { ${[...asked, ...(asked.length < all.length ? ['..'] : [])].join(', ')} }`;
    };
    switch (type.kind) {
      case 'number':
        return String(nearest(0n));
      case 'char':
        return quoted(String.fromCodePoint(Number(nearest(0x61n))), 2, "'");
      case 'boolean':
        return String(low === 1n);
      case 'string': {
        const text = low === high ? [...this.texts].find(([, id]) => id === low)?.[0] : undefined;
        return text === undefined ? '_' : quoted(text);
      }
      case 'optional':
        return low === 0n ? 'empty' : `some ${list(1)[0]}`;
      case 'tuple':
        return `(${list(type.fields.length).join(', ')})`;
      case 'fixed':
        return `[${list(type.length).join(', ')}]`;
      case 'array':
        return `[${[...list(Number(low)), ...(high === ENDLESS ? ['..'] : [])].join(', ')}]`;
      case 'struct':
        return fields(type);
      case 'enum': {
        const { form, values } = type.variants[Number(low)];
        const shown =
          form === 'named'
            ? fields(values, `${low}.`)
            : form === 'plain'
              ? values.name
              : `${values.name}(${list(values.fields.length, `${low}.`).join(', ')})`;
        return `${type.name}::${shown}`;
      }
      case 'void':
      case 'parameter':
      case 'map':
      case 'set':
      case 'box':
      case 'handle':
      case 'function':
      case 'borrow':
        return '_';
    }
  }
}

const MOST_SHOWN = 20;

function asking(questions: readonly Question[]): Question[] {
  return questions.filter(([, { kind }]) => kind !== 'any' && kind !== 'binding');
}

function coverageOf(
  context: Context,
  type: Type,
  cases: readonly Case[],
  span: Span,
  isNeeded = true,
): Coverage | undefined {
  if (!cases.every(({ isValid }) => isValid)) return undefined;
  try {
    const coverage = new Coverage(context.unit.budget, span, type, cases);
    const message = 'this alternative never matches, as those before it take all its values';
    for (const own of cases.filter((each) => coverage.reached.has(each)))
      for (const [side, before] of unreachedIn(own.pattern, coverage.reached))
        report(context, {
          kind: 'unreachableArm',
          warning: true,
          message,
          span: side,
          help: fix('leave it out', replacing(before, '')),
        });
    return coverage;
  } catch (error) {
    if (!(error instanceof TooComplex) && !isStackOverflow(error)) throw error;
    if (!isNeeded) return undefined;
    const message = 'these patterns have too many combinations to tell whether they cover every value';
    return void report(context, { kind: 'tooLarge', message, span, help: 'match a few parts at a time' });
  }
}

/** The outermost sides of `|` that are not reached: each alone, and with a `|` beside it. */
function unreachedIn(pattern: CheckedPattern, reached: ReadonlySet<object>): [Span, Span][] {
  if (pattern.kind === 'some') return unreachedIn(pattern.inner, reached);
  if (pattern.kind !== 'or')
    return 'parts' in pattern ? pattern.parts.flatMap(([, part]) => unreachedIn(part, reached)) : [];
  const { options, spans } = pattern;
  const first = options.findIndex((option) => reached.has(option));
  return options.flatMap((option, index): [Span, Span][] => {
    if (reached.has(option)) return unreachedIn(option, reached);
    const span = spans[index];
    return [
      [
        span,
        index < first
          ? { ...span, end: spans[index + 1].start }
          : { ...span, start: spans[index - 1]?.end ?? span.start },
      ],
    ];
  });
}

/** For an `if let` or a `while let`, which need cover nothing. */
export function checkAlternatives(context: Context, type: Type, own: Case): void {
  if (unreachedIn(own.pattern, new Set()).length > 0) coverageOf(context, type, [own], own.span, false);
}

export function checkCoverage(
  context: Context,
  type: Type,
  cases: readonly Case[],
  span: Span,
  last: Arm | undefined,
): void {
  const coverage = coverageOf(context, type, cases, span);
  if (!coverage) return;
  for (const unreached of cases.filter((own) => !coverage.reached.has(own))) {
    const message = 'this arm is never taken, as those before it take all its values';
    report(context, { kind: 'unreachableArm', warning: true, message, span: unreached.span });
  }
  const { missed } = coverage;
  if (missed === undefined) return;
  report(context, {
    kind: 'missedValue',
    message:
      missed === '_'
        ? `this \`match\` does not cover every \`${typeName(type)}\``
        : `this \`match\` does not cover \`${missed}\``,
    span,
    notes: cases.some(({ guard }) => guard) ? ['an arm with a guard covers nothing'] : [],
    help: either(
      `add the arm \`${missed} => …\`${missed === '_' ? '' : ', or `_ => …` for all that is left'}`,
      ...[...new Set([missed, '_'])].map((pattern) => last && addingArm(pattern, last)),
    ),
  });
}

function addingArm(pattern: string, last: Arm): Help {
  const margin = /\n[ \t]*$/.exec(textBefore(last.pattern.span, 100))?.[0] ?? ' ';
  return fix(
    `add an arm for \`${pattern}\``,
    inserting(`,${margin}${pattern} => throw("not handled yet")`, 'after', last.body.span),
  );
}

export function requireTotal(context: Context, type: Type, own: Case, keyword: string): void {
  const missed = coverageOf(context, type, [own], own.span)?.missed;
  if (missed === undefined) return;
  const message = `the pattern of a ${keyword === 'closure' ? 'parameter' : `\`${keyword}\``} must fit every value, but this one does not fit \`${missed}\``;
  report(context, { kind: 'badPattern', message, span: own.span, help: 'test it with `if let` or `match`' });
}
