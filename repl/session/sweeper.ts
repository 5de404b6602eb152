import type { VariableSymbol } from '../../src/check/index.js';
import { Execution, isOnHeap } from '../../src/evaluate/index.js';
import { type Node, type TypedProgram, type Variable, walk } from '../../src/typed/index.js';

/** Empties the top level's slots that no later entry can reach, as their values would count as memory for good. */
export class Sweeper {
  /** The variables that a function or a lasting borrow leads to, whatever becomes of their names. */
  private readonly pinned = new Set<Variable>();

  constructor(private readonly execution: Execution) {}

  get mark(): number {
    return this.execution.program.globals.heapSlots.length;
  }

  /** `mark` is from before the entry was bound. `accepted` is absent if the entry failed. */
  afterEntry(mark: number, accepted?: TypedProgram): void {
    const { globals } = this.execution.program;
    const kept = new Set(accepted ? this.lastingIn(accepted).map((variable) => this.slotOf(variable)) : []);
    for (const slot of [...globals.heapSlots.slice(mark), ...globals.spare])
      if (!kept.has(slot)) this.execution.globals.values[slot] = 0;
  }

  /** For a variable that no longer has a name. */
  release({ variable }: VariableSymbol): void {
    const slot = variable && !this.pinned.has(variable) ? this.slotOf(variable) : undefined;
    if (slot !== undefined) this.execution.globals.values[slot] = 0;
  }

  private slotOf(variable: Variable): number | undefined {
    return isOnHeap(variable.type) ? this.execution.program.globals.slotOf(variable) : undefined;
  }

  private lastingIn({ top, functions }: TypedProgram): Variable[] {
    const lets = (top.body.operands as Node[]).filter((node) => node.kind === 'let');
    const lasting = lets.map((node) => node.variable).filter(({ isTemporary }) => !isTemporary);
    const holders = [
      ...functions.map(({ body }) => body),
      ...lets.filter(({ variable }) => variable.type.kind === 'borrow'),
    ];
    for (const holder of holders) {
      walk(holder, (node) => {
        if (node.kind !== 'variable' || node.variable.owner.parent) return;
        this.pinned.add(node.variable);
        lasting.push(node.variable);
      });
    }
    return lasting;
  }
}
