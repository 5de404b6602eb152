// Turns a pattern into a backtracking row of tests and reads that the typed AST already has.
import { isScalarValue } from '../../base/index.js';
import { callBuiltin, type Read } from '../../builtins/index.js';
import { excerpt } from '../../diagnostics/index.js';
import {
  type Builder,
  type ComparisonOperator,
  I32,
  inRange,
  isInteger,
  isPlainEnum,
  type Node,
  normalized,
  optionalOf,
  ownedNode,
  rangeText,
  STRING,
} from '../../typed/index.js';
import { builderAt, type Context, report } from '../context.js';
import { finalType } from '../inference/inferred-types.js';
import { isLent, variableOf, type VariableSymbol } from '../symbols.js';
import type { Case } from './cases.js';
import { type Lender, lendNames, refuseCapturedChanges } from './lend.js';
import type { CheckedPattern, Parts } from './patterns.js';

/** `test` is absent if the case always fits. What must be declared before it is added to `statements`. */
export function lowerCase(
  context: Context,
  own: Case,
  value: Read,
  statements: Node[],
  lender?: Lender,
): { test?: Node; lets: Node[] } {
  const lowering = new Lowering(context, builderAt(context, own.span, 2 + 3 * own.variables.length), statements);
  const { build } = lowering;
  const tests: Node[] = [];
  let reads = new Map<string, Read>();
  if (own.isValid) lowering.lower(own.pattern, value, tests, reads);
  const copyOf = ({ name }: VariableSymbol): Node => ownedNode(reads.get(name)?.() ?? build.block([]));
  const letsOf = (symbols: readonly VariableSymbol[]): Node[] =>
    symbols.map((symbol) => build.let(variableOf(symbol), copyOf(symbol)));
  if (own.guard) {
    const lets = letsOf(own.guard.variables);
    const passed = new Map(
      own.guard.variables.map((symbol): [string, Read] => [symbol.name, () => build.read(variableOf(symbol))]),
    );
    const kept = lowering.variablesFor(passed);
    const test = own.guard.test.build();
    tests.push(build.giving(lets, kept.reads.size === 0 ? test : build.chain('and', [test, kept.store(passed)])));
    reads = kept.reads;
  }
  const lets = letsOf(own.variables.filter((symbol) => !isLent(symbol)));
  refuseCapturedChanges(context, own);
  if (lender && own.isValid && own.variables.some(isLent)) lendNames(lowering, own, lender, copyOf, lets);
  return { test: tests.length > 0 ? build.chain('and', tests) : undefined, lets };
}

export class Lowering {
  constructor(
    readonly context: Context,
    readonly build: Builder,
    private readonly statements: Node[],
  ) {}

  lower(pattern: CheckedPattern, value: Read, tests: Node[], reads: Map<string, Read>): void {
    const { build } = this;
    const lowerParts = (parts: Parts, partOf: (index: number) => Node): void => {
      for (const [index, part] of parts)
        this.lower(
          part,
          this.charged(() => partOf(index)),
          tests,
          reads,
        );
    };
    switch (pattern.kind) {
      case 'any':
        return;
      case 'binding':
        return void reads.set(pattern.name, value);
      case 'empty':
        return void tests.push(build.not(build.isSome(value())));
      case 'text':
        return void tests.push(build.compare(value(), '==', build.constant(pattern.value, STRING)));
      case 'range':
        return this.lowerRange(pattern, value, tests);
      case 'some': {
        tests.push(build.isSome(value()));
        const content = this.charged(() => build.unwrapTo(value(), finalType(pattern.content)));
        return this.lower(pattern.inner, content, tests, reads);
      }
      case 'record':
        return lowerParts(pattern.parts, (index) => build.field(value(), index));
      case 'variant': {
        const { index, parts } = pattern;
        const subject = value();
        const { type, span } = subject;
        tests.push(
          isPlainEnum(type)
            ? build.compare(subject, '==', { kind: 'variant', type, span, operands: [], index })
            : build.compare(build.unary('tag', subject, I32), '==', build.int(index)),
        );
        return lowerParts(parts, (field) => build.field(build.values(value(), index), field));
      }
      case 'array': {
        const { isExact, parts } = pattern;
        const array = value();
        if (array.type.kind === 'array')
          tests.push(
            build.compare(callBuiltin(build, 'len', [array], I32), isExact ? '==' : '>=', build.int(parts.length)),
          );
        return lowerParts(parts, (index) => build.element(value(), build.int(index)));
      }
      case 'or':
        return this.lowerEither(pattern.options, value, tests, reads);
    }
  }

  /** Variables that a test can leave values in. They are optionals, as they are declared before they have any. */
  variablesFor(models: ReadonlyMap<string, Read>): {
    reads: Map<string, Read>;
    store(values: ReadonlyMap<string, Read>): Node;
  } {
    const { build } = this;
    const places = new Map<string, Read>();
    const reads = new Map<string, Read>();
    for (const [name, model] of models) {
      const { type } = model();
      const place = build.keep(this.statements, build.constant(null, optionalOf(type)));
      places.set(name, this.charged(place, 4));
      reads.set(name, () => build.unwrapTo(place(), type));
    }
    const store = (values: ReadonlyMap<string, Read>): Node =>
      build.giving(
        Array.from(places, ([name, place]) => build.assign(place(), build.some((values.get(name) as Read)()))),
        build.boolean(true),
      );
    return { reads, store };
  }

  private lowerRange(
    { low, high, span }: Extract<CheckedPattern, { kind: 'range' }>,
    value: Read,
    tests: Node[],
  ): void {
    const { build } = this;
    const subject = value();
    const { type } = subject;
    const outside = isInteger(type) && [low, high].some((end) => end !== undefined && !inRange(end, type));
    if (outside) {
      const message = `\`${excerpt(span)}\` does not fit \`${type.name}\``;
      return report(this.context, { kind: 'numberOutOfRange', message, span, notes: [rangeText(type)] });
    }
    // A range of chars may end just short of U+E000, where there is none.
    const isGap = type.kind === 'char' && high !== undefined && !isScalarValue(Number(high));
    const compare = (node: Node, operator: ComparisonOperator, end: bigint): void =>
      void tests.push(build.compare(node, operator, build.constant(normalized(end), type)));
    if (low !== undefined) compare(subject, low === high ? '==' : '>=', low);
    if (high !== undefined && low !== high) compare(value(), isGap ? '<' : '<=', isGap ? high + 1n : high);
  }

  private lowerEither(options: readonly CheckedPattern[], value: Read, tests: Node[], reads: Map<string, Read>): void {
    const { build } = this;
    const sides = options.map((option) => {
      const side = { tests: [] as Node[], reads: new Map<string, Read>() };
      this.lower(option, value, side.tests, side.reads);
      return side;
    });
    const kept = this.variablesFor(sides[0].reads);
    const stores = (side: (typeof sides)[number]): Node[] => (kept.reads.size > 0 ? [kept.store(side.reads)] : []);
    tests.push(
      build.chain(
        'or',
        sides.map((side) => build.chain('and', [...side.tests, ...stores(side)])),
      ),
    );
    for (const [name, read] of kept.reads) reads.set(name, read);
  }

  /** A deep part is read from the top for each use, so those nodes are counted. */
  charged(read: Read, nodes = 2): Read {
    return () => {
      this.context.unit.budget.keep(nodes, this.build.span);
      return read();
    };
  }
}
