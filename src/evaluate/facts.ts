import { isIn, isLoopBody, type Node, type TypedProgram, walk } from '../typed/index.js';
import { BREAK, CONTINUE, RETURN } from './constants.js';
import { isOnHeap } from './environment.js';
import { isPrebound } from './prebound.js';

// What evaluating a node may do, as bits. The lowest three are the jumps that can leave it.
export const JUMPS = BREAK | CONTINUE | RETURN;
/** It runs a function of the script or of the host. */
export const CALLS = 8;
/** It changes a place. */
const WRITES = 16;
export const ALLOCATES = 32;
/** It could change what was read before it. */
export const DISTURBS = CALLS | WRITES;
/** It gives a borrow to a closure. */
export const CAPTURES_BORROW = 64;
/** Its call may be set aside in the middle of it, to pause or to wait. */
export const STOPS = 128;
const SIZE_UNIT = 256;

/** Nodes that a loop pass or a call may hold for each further step that it is charged. */
const NODES_PER_STEP = 32;

/** What a node does itself, whatever its operands do. */
function ownEffects(node: Node): number {
  if (isPrebound(node)) return node.effects;
  const making = isOnHeap(node.type) ? ALLOCATES : 0;
  if (isIn(node, 'jump')) return { break: BREAK, continue: CONTINUE, return: RETURN }[node.kind];
  if (isIn(node, 'store')) return { let: 0, assign: WRITES, update: WRITES | ALLOCATES, step: WRITES }[node.kind];
  // Storing in an entry may add it.
  if (isIn(node, 'place')) return node.kind === 'entry' ? ALLOCATES : 0;
  if (isIn(node, 'view') || node.kind === 'block' || node.kind === 'if') return 0;
  if (node.kind === 'closure' && node.operands.some(({ type }) => type.kind === 'borrow'))
    return making | CAPTURES_BORROW;
  if (node.kind !== 'builtin') return making | (isIn(node, 'call') ? CALLS : 0);
  const { changes, callsHost } = node.signature;
  return making | (changes || node.type.kind === 'void' ? WRITES | ALLOCATES : 0) | (callsHost ? CALLS : 0);
}

/** What the binder needs to know of each subtree before it binds it. */
export class Facts {
  private readonly known = new Map<Node, number>();

  /** `isStop` tells of a node itself, whatever its operands do. */
  constructor(
    readonly program: TypedProgram,
    readonly isStop: (node: Node) => boolean,
  ) {
    for (const { body } of [program.top, ...program.functions]) walk(body, (node) => this.learn(node));
  }

  has(node: Node, effects: number): boolean {
    return (this.of(node) & effects) !== 0;
  }

  effectsOf(node: Node): number {
    return this.of(node) & (SIZE_UNIT - 1);
  }

  /** Has a node cost what the one does that it was lowered from. */
  takeSize(lowered: Node, original: Node): void {
    this.known.set(lowered, this.size(original) * SIZE_UNIT + this.effectsOf(lowered));
  }

  size(node: Node): number {
    return Math.floor(this.of(node) / SIZE_UNIT);
  }

  /** The steps charged for each pass of a loop, or each run of a body. */
  cost(node: Node): number {
    return (1 + this.size(node) / NODES_PER_STEP) | 0;
  }

  /** The binder makes a few nodes of its own, round those that are known. */
  private of(node: Node): number {
    return this.known.get(node) ?? this.learn(node);
  }

  private learn(node: Node): number {
    let effects = ownEffects(node) | (this.isStop(node) ? STOPS : 0);
    let size = node.kind === 'copy' && node.isFree ? 0 : 1;
    (node.operands as Node[]).forEach((operand, index) => {
      effects |= this.effectsOf(operand) & ~(isLoopBody(node, index) ? BREAK | CONTINUE : 0);
      size += this.size(operand);
    });
    this.known.set(node, size * SIZE_UNIT + effects);
    return size * SIZE_UNIT + effects;
  }
}
