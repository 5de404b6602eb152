// Copy elision, by type-based alias analysis: a copy goes if its own call writes nothing of its type while both values are
// alive. effects/sharing.ts tells who else could. It relies on every value that leaves a variable being a `copy` to begin
// with, in lowered forms too.
import { ANYTHING, NOTHING, OwnWrites, takesAliases, type Types } from '../../effects/index.js';
import {
  fold,
  type FunctionDef,
  isCopied,
  isShared,
  type Node,
  type TypedProgram,
  type Variable,
} from '../../typed/index.js';

/** With `keepsThem` the copies stay, and only cost no steps. That is the program which tests hold all others against. */
export function elideCopies(program: TypedProgram, keepsThem = false): void {
  const analysis = new CopyElision(new OwnWrites(program), keepsThem);
  for (const definition of [program.top, ...program.functions]) analysis.simplify(definition);
}

class CopyElision {
  /** The variables that share their value with no other place, each with its block. */
  private readonly owning = new Map<Variable, Node>();

  constructor(
    private readonly writes: OwnWrites,
    private readonly keepsThem: boolean,
  ) {}

  simplify(definition: FunctionDef): void {
    const returns: Node[] = [];
    fold<Types>(definition.body, (node, operands) => {
      const own = this.writes.by(node);
      // A host may call in after the top level has ended, and change what it left.
      let later = node === definition.body && !definition.parent ? ANYTHING : own;
      for (let index = operands.length - 1; index >= 0; later |= operands[index--]) {
        const operand = (node.operands as Node[])[index];
        if (takesAliases(node)) this.share(node, index, later);
        else if (operand.kind === 'let') {
          // A block's value could be a borrow of its variable, which would outlive it.
          const value = node.type.kind === 'borrow' ? operand.operands[0] : this.share(operand, 0, later);
          if (!isShared(value)) this.owning.set(operand.variable, node);
        }
      }
      if (node.kind === 'block' && node.type.kind !== 'void') this.move(node, (block) => block === node);
      if (node.kind === 'forEach' && (!node.copies || !this.writes.reach(operands[1], node.variable.type)))
        Object.assign(
          node,
          this.keepsThem ? { copies: isCopied(node.variable.type), isFree: true } : { copies: false },
        );
      if (node.kind === 'return') returns.push(node);
      return operands.reduce((all, writes) => all | writes, own);
    });
    for (const node of returns) this.move(node, (_, { owner }) => owner === definition);
  }

  /** Drops the copy that is an operand of `user` if none of `writes` could show it. Gives what is left of the operand. */
  private share(user: Node, index: number, writes: Types): Node {
    const operands = user.operands as Node[];
    const operand = operands[index];
    if (operand.kind !== 'copy' || this.writes.reach(writes, operand.type)) return operand;
    operands[index] = this.keepsThem ? { ...operand, isFree: true } : operand.operands[0];
    return operand.operands[0];
  }

  /** A variable gives its value away to the block or the `return` with which it ends. */
  private move(user: Node, endsHere: (block: Node, variable: Variable) => boolean): void {
    const value = user.operands.at(-1);
    if (value?.kind !== 'copy' || value.operands[0].kind !== 'variable') return;
    const { variable } = value.operands[0];
    const block = this.owning.get(variable);
    if (block && endsHere(block, variable)) this.share(user, user.operands.length - 1, NOTHING);
  }
}
