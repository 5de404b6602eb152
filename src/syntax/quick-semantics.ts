// Runs semantic actions without two steps of Ohm's that take longer than most actions: it makes an object of the
// arguments for each call, and defines a hidden property on each node's interval. See shortcuts.ts on Ohm's version.
import type { ActionDict, Grammar, MatchResult, Node } from 'ohm-js';

interface Internals {
  readonly operations: { readonly build: { execute(semantics: Internals, node: Node): unknown } };
  wrap(tree: unknown, source: Interval): Node;
  readonly Wrapper: { readonly prototype: { build(this: Node): unknown } };
}

/** As much of Ohm's `Interval` as its nodes and our actions use. */
class Interval {
  constructor(
    private readonly input: string,
    readonly startIdx: number,
    readonly endIdx: number,
  ) {}

  get contents(): string {
    return this.input.slice(this.startIdx, this.endIdx);
  }

  subInterval(offset: number, length: number): Interval {
    return new Interval(this.input, this.startIdx + offset, this.startIdx + offset + length);
  }
}

/** Gives a function from a match to its root node. Each node's `build()` runs its action. */
export function quickSemantics(grammar: Grammar, actions: ActionDict<unknown>): (match: MatchResult) => Node {
  const semantics = grammar.createSemantics().addOperation('build', actions);
  const internals = (semantics as unknown as { _getSemantics(): Internals })._getSemantics();
  const { build } = internals.operations;
  internals.Wrapper.prototype.build = function () {
    return build.execute(internals, this);
  };
  return (match) => {
    const { input, _cst, _cstOffset } = match as unknown as { input: string; _cst: unknown; _cstOffset: number };
    return internals.wrap(_cst, new Interval(input, _cstOffset, input.length));
  };
}
