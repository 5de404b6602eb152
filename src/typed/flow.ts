import { isIn, isLoopBody, type Node } from './nodes.js';

/** How control leaves a node. */
export interface Flow {
  /** It never reaches its own end. */
  readonly diverges: boolean;
  /** It holds a `break`, or a `continue`, that belongs to a loop round it. */
  readonly breaks: boolean;
  readonly continues: boolean;
}

/** The flow of a node, given that of each operand. */
export function flowOf(node: Node, operands: readonly Flow[]): Flow {
  const outer = operands.filter((_, index) => !isLoopBody(node, index));
  return {
    diverges: diverges(node, operands),
    breaks: node.kind === 'break' || outer.some((flow) => flow.breaks),
    continues: node.kind === 'continue' || outer.some((flow) => flow.continues),
  };
}

function diverges(node: Node, operands: readonly Flow[]): boolean {
  if (isIn(node, 'jump') || (node.kind === 'builtin' && node.signature.neverReturns)) return true;
  if (!isIn(node, 'control')) return operands.some((flow) => flow.diverges);
  switch (node.kind) {
    case 'try':
      return operands.every((flow) => flow.diverges);
    case 'and':
    case 'or':
      return operands[0].diverges;
    case 'if': {
      const last = operands.length - 1;
      return last % 2 === 0 && operands.every((flow, index) => flow.diverges || (index % 2 === 0 && index < last));
    }
    case 'loop': {
      const [condition] = node.operands;
      return condition.kind === 'constant' && condition.value === 1 && !operands[1].breaks;
    }
    case 'block':
    case 'forRange':
    case 'forEach':
      return operands.some((flow, index) => flow.diverges && !isLoopBody(node, index));
  }
}
