// What tools do to whole ASTs. None of it recurses, as a chain of operators makes a tree as deep as it is long.
import type { Expression, PatternSyntax, Statement, TypeParameters, TypeSyntax } from './ast.js';

type AnySyntax = Statement | Expression | PatternSyntax | TypeSyntax | TypeParameters;
type Parts = Record<string, unknown>;

/** Visits each node before its parts. It leaves out the parts of a node for which `visit` gives `false`. */
export function visitSyntax(roots: readonly (Statement | Expression)[], visit: (node: AnySyntax) => boolean): void {
  const waiting: object[] = [roots];
  for (let next; (next = waiting.pop());) {
    if ('kind' in next && !visit(next as AnySyntax)) continue;
    // The two readings of `name[n]()` share their parts.
    const { asCall } = next as Parts;
    for (const [key, part] of Object.entries(asCall ? { asCall } : next))
      if (typeof part === 'object' && key !== 'span') waiting.push(part as object);
  }
}

/** Whether they differ in nothing but their places. */
export function areSameTrees(first: readonly Statement[], second: readonly Statement[]): boolean {
  const waiting: [unknown, unknown][] = [[first, second]];
  for (let pair; (pair = waiting.pop());) {
    const [one, other] = pair as [Parts, Parts];
    if (one === other) continue;
    if (typeof one !== 'object' || typeof other !== 'object') return false;
    const keys = Object.keys(one);
    if (keys.length !== Object.keys(other).length) return false;
    for (const key of keys) if (key !== 'span' && key !== 'asCall') waiting.push([one[key], other[key]]);
  }
  return true;
}
