// A control-flow graph of one function, which is built as its tree is walked.
import { isIn, isLoopBody, isOf, type Node } from '../../typed/index.js';

export interface Point {
  readonly before: Point[];
}

interface Frame {
  /** Where its branches, or its `break`s, have ended. */
  readonly ends: Point[];
  /** The end of the latest condition; for a `try`, the start of its handler. */
  fork?: Point;
  head?: Point;
  readonly continues: Point[];
}

export class FlowGraph {
  private current: Point = { before: [] };
  private readonly frames: Frame[] = [];
  private readonly loops: Frame[] = [];
  private readonly handlers: Point[] = [];

  /** A new point, after all that has been walked. */
  add(...others: Point[]): Point {
    this.current = { before: [this.current, ...others] };
    this.handlers.at(-1)?.before.push(this.current);
    return this.current;
  }

  /** Call it before each operand. */
  enter(node: Node, index: number): void {
    if (!branches(node)) return;
    if (index === 0) this.frames.push({ ends: [], continues: [] });
    const frame = this.frames[this.frames.length - 1];
    if (node.kind === 'try') return index === 0 ? this.beginTry(frame) : this.beginHandler(frame);
    if (node.kind === 'if' && index % 2 === 1) frame.fork = this.current;
    else if (node.kind === 'if' && index > 0) this.switchTo(frame, frame.fork as Point);
    if (node.kind === 'loop' ? index === 0 : isLoopBody(node, index)) frame.head = this.add();
    if (isLoopBody(node, index)) {
      frame.ends.push(this.current);
      this.loops.push(frame);
    } else if (node.kind === 'loop' && index === 2) this.endBody(frame);
  }

  /** Call it after all the operands. */
  leave(node: Node): void {
    if (node.kind === 'break') this.loops.at(-1)?.ends.push(this.current);
    if (node.kind === 'continue') this.loops.at(-1)?.continues.push(this.current);
    if (isIn(node, 'jump') || (node.kind === 'builtin' && node.signature.neverReturns)) this.current = { before: [] };
    if (!branches(node)) return;
    const frame = this.frames.pop() as Frame;
    if (node.kind === 'if' && node.operands.length % 2 === 0) frame.ends.push(frame.fork as Point);
    if (node.kind === 'forEach' || node.kind === 'forRange') this.endBody(frame);
    frame.head?.before.push(this.current);
    this.current = { before: frame.head ? frame.ends : [this.current, ...frame.ends] };
  }

  private switchTo(frame: Frame, start: Point): void {
    frame.ends.push(this.current);
    this.current = start;
  }

  private beginTry(frame: Frame): void {
    frame.fork = { before: [this.current] };
    this.handlers.at(-1)?.before.push(frame.fork);
    this.handlers.push(frame.fork);
  }

  private beginHandler(frame: Frame): void {
    this.switchTo(frame, this.handlers.pop() as Point);
  }

  private endBody(frame: Frame): void {
    this.loops.pop();
    this.current = { before: [this.current, ...frame.continues] };
  }
}

function branches(node: Node): boolean {
  return isOf(node, 'if', 'try', 'loop', 'forRange', 'forEach') && node.operands.length > 0;
}

/** The points from which one of `starts` can be reached later, without passing a barrier. Those are among them. */
export function pointsBefore(starts: readonly Point[], barriers: ReadonlySet<Point>): Set<Point> {
  const found = new Set(starts.flatMap(({ before }) => before));
  for (const point of found) if (!barriers.has(point)) for (const earlier of point.before) found.add(earlier);
  return found;
}
