import { fold, type FunctionDef, type Node } from '../typed/index.js';
import { type Marker, type Opcode, OPCODES } from './opcodes.js';

export interface InstructionSink {
  opcode(opcode: Opcode, node: Node): void;
  marker(marker: Marker): void;
}

/** Passes on a function's body as instructions, in the order of the file. */
export function flatten(definition: FunctionDef, sink: InstructionSink): void {
  fold<void>(
    definition.body,
    (node) => {
      const opcode = opcodeOf(node, definition);
      if (!opcode.markers || node.operands.length === opcode.pops) sink.opcode(opcode, node);
      if (opcode.markers) sink.marker('end');
    },
    (parent, index) => {
      const opcode = opcodeOf(parent, definition);
      if (!opcode.markers || index < opcode.pops) return;
      const marker = index > opcode.pops ? opcode.markers(index, parent.operands.length) : undefined;
      if (index === opcode.pops) sink.opcode(opcode, parent);
      else if (marker) sink.marker(marker);
    },
  );
}

function opcodeOf(node: Node, owner: FunctionDef): Opcode {
  return OPCODES.find((opcode) => {
    // The compiler points here at a kind of node that has no opcode.
    if (opcode.kind !== (node.kind satisfies typeof opcode.kind)) return false;
    if (node.kind === 'variable') return (node.variable.owner === owner) === (opcode.immediates[0] === 'slot');
    if (node.kind === 'return' || node.kind === 'variant') return node.operands.length === opcode.pops;
    for (const part in opcode.implies) if (Reflect.get(node, part) !== opcode.implies[part]) return false;
    return true;
  }) as Opcode;
}
