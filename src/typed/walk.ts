import { isChainLink, type Node } from './nodes.js';

/**
 * Computes a result for each node from those of its operands, in the order of evaluation.
 * It does not recurse, so a tree of any height is safe. `before` runs ahead of each operand.
 */
export function fold<Result>(
  root: Node,
  combine: (node: Node, operands: Result[]) => Result,
  before?: (parent: Node, index: number) => void,
): Result {
  const path: { node: Node; results: Result[] }[] = [{ node: root, results: [] }];
  for (;;) {
    const { node, results } = path[path.length - 1];
    if (results.length < node.operands.length) {
      before?.(node, results.length);
      path.push({ node: (node.operands as Node[])[results.length], results: [] });
      continue;
    }
    const result = combine(node, results);
    path.pop();
    if (path.length === 0) return result;
    path[path.length - 1].results.push(result);
  }
}

/** Visits each node after its operands. */
export function walk(root: Node, visit: (node: Node) => void): void {
  const [path, visited] = [[root], [0]];
  for (let depth = 0; depth >= 0;) {
    const node = path[depth];
    const operand = (node.operands as Node[]).at(visited[depth]++);
    if (!operand) visit(path[depth--]);
    else if (operand.operands.length === 0) visit(operand);
    else {
      path[++depth] = operand;
      visited[depth] = 0;
    }
  }
}

/** The first node that stands more than `limit` levels above a leaf. A chain of operators is one level. */
export function findTooHigh(root: Node, limit: number): Node | undefined {
  let found: Node | undefined;
  fold<number>(root, (node, heights) => {
    if (isChainLink(node) && isChainLink(node.operands[0])) heights[0]--;
    const height = 1 + heights.reduce((highest, other) => Math.max(highest, other), 0);
    if (height > limit) found ??= node;
    return height;
  });
  return found;
}
