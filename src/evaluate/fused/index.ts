// Superinstructions: one form for a common combination of nodes. Most of the time of a tree-walker goes on calls from node
// to node, so these read variables and constants straight from their slots, and store results straight into theirs.
//
// Until a node is cloned it shares V8's type feedback with all others of its form. So small integers, wide ones and
// floats each have forms of their own, and flags are compared with `true`, which is quicker than testing them.
import { isFloat, isOf, type Node } from '../../typed/index.js';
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
import { fuseInto, fuseStore } from './stores.js';
import { fuseBox, fuseCopy, fuseStruct } from './structs.js';
import { fuseOnWords } from './words.js';

export const FUSED: Specialiser = {
  value: fuseValue,
  effect: fuseStore,
  statement: fuseStatement,
  functionBody: (binder) => fuseFunctionBody(binder, { body: binder.body, result: binder.definition.result }),
};

function fuseValue(binder: Binder, node: Node): Evaluate | undefined {
  if (isFloat(node.type)) return fuseBoxedFloat(binder, node);
  if (isOf(node, 'compare', 'and', 'or', 'not')) return fuseCondition(binder, node);
  if (isOf(node, 'unwrap', 'convert')) return fuseCast(binder, node) ?? fuseInto(binder, node, null);
  if (node.kind === 'copy') return fuseCopy(binder, node);
  if (node.kind === 'array' && node.type.kind === 'box') return fuseBox(binder, node);
  if (node.kind === 'struct') return fuseStruct(binder, node);
  if (node.kind === 'builtin')
    return fuseOnHalves(binder, node, null) ?? fuseOnWords(binder, node, null) ?? fuseBuiltin(binder, node);
  if (node.kind === 'block') return fuseBlock(binder, node, (last) => binder.value(last));
  if (node.kind === 'if')
    return fuseIf(binder, node, (body) => (node.type.kind === 'void' ? binder.effect(body) : binder.value(body)));
  if (node.kind === 'loop') return binder.facts.has(node, JUMPS) ? undefined : fuseLoop(binder, node);
  return fuseInto(binder, node, null);
}
