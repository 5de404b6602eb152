// Superinstructions: one form for a common combination of nodes. Most of the time of a tree-walker goes on calls from node
// to node, so these read variables and constants straight from their slots, and store results straight into theirs.
//
// Until a node is cloned it shares V8's type feedback with all others of its form. So small integers, wide ones and
// floats each have forms of their own, and flags are compared with `true`, which is quicker than testing them.
import { isFloat, type Node } from '../../typed/index.js';
import type { Binder, Specialiser } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { JUMPS } from '../facts.js';
import { fuseBlock, fuseIf } from './branches.js';
import { fuseBuiltin } from './builtins.js';
import { fuseCast } from './casts.js';
import { fuseCondition } from './conditions.js';
import { fuseBoxedFloat } from './floats.js';
import { fuseOnHalves } from './halves.js';
import { fuseFunctionBody, fuseStatement } from './jumps.js';
import { fuseLoop } from './loops.js';
import { fuseBorrow } from './reads.js';
import { fuseInto, fuseStore } from './stores.js';
import { fuseStruct } from './structs.js';

export const FUSED: Specialiser = {
  value: fuseValue,
  effect: fuseStore,
  statement: fuseStatement,
  functionBody: fuseFunctionBody,
};

function fuseValue(binder: Binder, node: Node): Evaluate | undefined {
  if (isFloat(node.type)) return fuseBoxedFloat(binder, node);
  switch (node.kind) {
    case 'compare':
    case 'and':
    case 'or':
    case 'not':
      return fuseCondition(binder, node);
    case 'borrow':
      return fuseBorrow(binder, node);
    case 'unwrap':
    case 'convert':
      return fuseCast(binder, node);
    case 'struct':
      return fuseStruct(binder, node);
    case 'builtin':
      return fuseOnHalves(binder, node, null) ?? fuseBuiltin(binder, node);
    case 'block':
      return fuseBlock(binder, node, (last) => binder.value(last));
    case 'if':
      return fuseIf(binder, node, (body) => (node.type.kind === 'void' ? binder.effect(body) : binder.value(body)));
    case 'loop':
      return binder.facts.has(node, JUMPS) ? undefined : fuseLoop(binder, node);
    default:
      return fuseInto(binder, node, null);
  }
}
