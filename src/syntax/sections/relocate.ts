// Copies what was read from a section's own text to that section's place in its file.
import type { Source, Span } from '../../diagnostics/index.js';

type Parts = Record<string, unknown>;

export function movedSpan({ start, end }: Span, source: Source, by: number): Span {
  return { source, start: start + by, end: end + by };
}

/** A copy of a tree or a problem with each `span` moved. It does not recurse, as a tree can be very deep. */
export function relocated<Tree extends object>(tree: Tree, source: Source, by: number): Tree {
  const root = shallowCopy(tree);
  const waiting = [root];
  for (let copy; (copy = waiting.pop());) {
    if (Array.isArray(copy)) {
      for (let index = 0; index < copy.length; index++)
        if (typeof copy[index] === 'object') waiting.push((copy[index] = shallowCopy(copy[index])));
      continue;
    }
    for (const key of Object.keys(copy)) {
      const part = copy[key] as object;
      if (typeof part !== 'object') continue;
      if (key === 'span') copy.span = movedSpan(part as Span, source, by);
      // Most bodies are not checked again, and of the two readings of `name[n]()` only one is.
      else if (key === 'asCall' || (key === 'body' && (copy === root || copy.kind === 'function'))) {
        let moved: object | undefined;
        Object.defineProperty(copy, key, { get: () => (moved ??= relocated(part, source, by)) });
      } else waiting.push((copy[key] = shallowCopy(part)));
    }
  }
  return root as Tree;
}

function shallowCopy(part: object): Parts {
  return (Array.isArray(part) ? part.slice() : { ...part }) as Parts;
}
