import { append } from './collections.js';

/** The strongly connected components of a graph, by Kosaraju's method with no recursion. Each is named by one of its vertices. */
export function componentsOf<Vertex>(
  edges: readonly { readonly from: Vertex; readonly to: Vertex }[],
): Map<Vertex, Vertex> {
  const [forwards, backwards] = [new Map<Vertex, Vertex[]>(), new Map<Vertex, Vertex[]>()];
  for (const { from, to } of edges) {
    append(forwards, from, to);
    append(backwards, to, from);
  }
  const seen = new Set<Vertex>();
  const finished: Vertex[] = [];
  for (const root of forwards.keys()) {
    const path = seen.has(root) ? [] : [root];
    for (seen.add(root); path.length > 0;) {
      const next = forwards.get(path[path.length - 1])?.pop();
      if (next === undefined) finished.push(path.pop() as Vertex);
      else if (!seen.has(next)) path.push((seen.add(next), next));
    }
  }
  const components = new Map<Vertex, Vertex>();
  for (const root of finished.reverse())
    for (const waiting = [root]; waiting.length > 0;) {
      const vertex = waiting.pop() as Vertex;
      if (components.has(vertex)) continue;
      components.set(vertex, root);
      for (const earlier of backwards.get(vertex) ?? []) waiting.push(earlier);
    }
  return components;
}
