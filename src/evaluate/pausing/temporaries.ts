import { isFloat, NO_OPERANDS, type Node, type Type, type Variable, VOID } from '../../typed/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { Binder } from '../binder.js';
import { isOnHeap } from '../environment.js';
import { prebound } from '../prebound.js';

/** How many slots are in use, of those for floats, for what takes no memory, and for all else. */
export type Heights = readonly [number, number, number];

/** The variables that lowering adds to a function. They take turns in their slots, as on a stack. */
export class Temporaries {
  heights: Heights = [0, 0, 0];
  private readonly slots: number[][] = [[], [], []];
  private readonly reads = new Map<Node, Node>();

  constructor(private readonly binder: Binder) {}

  add(type: Type): Variable {
    const { layout, definition } = this.binder;
    const kind = isFloat(type) ? 0 : isOnHeap(type) ? 2 : 1;
    const variable = { type, owner: definition, slot: -1 };
    layout.share(variable, (this.slots[kind][this.heights[kind]] ??= layout.add(type)));
    this.heights = this.heights.with(kind, this.heights[kind] + 1) as unknown as Heights;
    return variable;
  }

  /** The slots with memory in them that were free at some time. */
  above(heights: Heights): number[] {
    return this.slots[2].slice(heights[2]);
  }

  /** The one use of a temporary. It empties the slot, so that the value is let go of as soon as it would be without. */
  take(variable: Variable, span: Span): Node {
    const read = readOf(variable, span);
    if (!isOnHeap(variable.type)) return read;
    const { slot } = this.binder.locate(variable);
    const node = prebound(variable.type, span, 0, (binder) =>
      binder.make({ slot }, ({ slot }) => ({ values }) => {
        const value = values[slot];
        values[slot] = 0;
        return value;
      }),
    );
    this.reads.set(node, read);
    return node;
  }

  /** The same place, but reading it leaves its temporaries as they are. */
  peeking(place: Node): Node {
    return (
      this.reads.get(place) ?? ({ ...place, operands: place.operands.map((operand) => this.peeking(operand)) } as Node)
    );
  }

  emptying(slot: number, span: Span): Node {
    return prebound(VOID, span, 0, (binder) =>
      binder.make(
        { slot },
        ({ slot }) =>
          (env) =>
            void (env.values[slot] = 0),
      ),
    );
  }
}

export function readOf(variable: Variable, span: Span): Node {
  return { kind: 'variable', type: variable.type, span, operands: NO_OPERANDS, variable };
}
