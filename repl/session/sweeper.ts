import type { VariableSymbol } from '../../src/check/index.js';
import { closuresIn } from '../../src/effects/index.js';
import { type Execution, isOnHeap } from '../../src/evaluate/index.js';
import { type Node, type TypedProgram, type Variable, walk } from '../../src/typed/index.js';

/** Empties the top level's slots that no later entry can reach, as their values would count as memory for good. */
export class Sweeper {
  /** The variables that a function or a lasting borrow leads to, whatever becomes of their names. */
  private readonly pinned = new Set<Variable>();

  constructor(private readonly execution: Execution) {}

  get mark(): number {
    return this.execution.program.globals.heapSlots.length;
  }

  /** `mark` is from before the entry was bound. Tells whether the entry's code can still be reached. */
  afterEntry(mark: number, entry: TypedProgram, isAccepted: boolean): boolean {
    const { globals } = this.execution.program;
    const closures = closuresIn([entry.top, ...entry.functions]);
    const lasts = isAccepted || closures.length > 0;
    const kept = new Set(
      lasts ? this.lastingIn(entry, isAccepted, closures).map((variable) => this.slotOf(variable)) : [],
    );
    for (const slot of [...globals.heapSlots.slice(mark), ...globals.spare])
      if (!kept.has(slot)) this.execution.globals.values[slot] = 0;
    return lasts;
  }

  /** Keeps the top-level variables that this code uses, and gives them. */
  pin(code: readonly Node[]): Variable[] {
    const used: Variable[] = [];
    for (const root of code)
      walk(root, (node) => node.kind === 'variable' && !node.variable.owner.parent && used.push(node.variable));
    for (const variable of used) this.pinned.add(variable);
    return used;
  }

  /** For a variable that no longer has a name. */
  release({ variable }: VariableSymbol): void {
    const slot = variable && !this.pinned.has(variable) ? this.slotOf(variable) : undefined;
    if (slot !== undefined) this.execution.globals.values[slot] = 0;
  }

  private slotOf(variable: Variable): number | undefined {
    return isOnHeap(variable.type) ? this.execution.program.globals.slotOf(variable) : undefined;
  }

  private lastingIn({ top, functions }: TypedProgram, isAccepted: boolean, closures: readonly Node[]): Variable[] {
    const lets = (top.body.operands as Node[]).filter((node) => node.kind === 'let');
    const lasting = isAccepted ? lets.map((node) => node.variable).filter(({ declared }) => declared) : [];
    const holders = [
      ...functions.map(({ body }) => body),
      ...lets.filter(({ variable }) => variable.type.kind === 'borrow'),
    ];
    // A borrow from within a block lasts too, if a closure has it.
    if (closures.some(({ operands }) => operands.some(({ type }) => type.kind === 'borrow')))
      walk(top.body, (node) => node.kind === 'borrow' && holders.push(node));
    return [...lasting, ...this.pin(holders)];
  }
}
