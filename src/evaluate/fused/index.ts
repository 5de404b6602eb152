// Faster forms of common shapes of node. Most of the time of a tree-walker goes on calls from node to node, so these
// save calls: they read variables and constants straight from their slots, and store results straight into theirs.
//
// Some code here looks repeated. V8 gathers type feedback for each function in the source, so each kind of number
// and of array has a function of its own. Each is made by a factory, as V8 reads parameters faster than `const`s.
import { isFloat, type Node } from '../../typed/index.js';
import type { Binder, Specialiser } from '../binder.js';
import { NOWHERE, RESULT } from '../constants.js';
import type { Evaluate } from '../environment.js';
import { JUMPS } from '../facts.js';
import { fuseBuiltin } from './builtins.js';
import { fuseCall } from './calls.js';
import { fuseCast } from './casts.js';
import { fuseCondition } from './conditions.js';
import { fuseBlock, fuseFunctionBody, fuseIf, fuseStatement } from './control.js';
import { fuseFloat } from './floats.js';
import { fuseOnHalves } from './halves.js';
import { fuseInteger } from './integers.js';
import { fuseLoop } from './loops.js';
import { fuseBorrow, fuseRead } from './reads.js';
import { fuseStore } from './stores.js';
import { fuseStruct } from './structs.js';

export const FUSED: Specialiser = {
  value: fuseValue,
  effect: fuseStore,
  statement: fuseStatement,
  functionBody: fuseFunctionBody,
};

function fuseValue(binder: Binder, node: Node): Evaluate | undefined {
  if (isFloat(node.type)) {
    const run = node.kind === 'variable' || node.kind === 'constant' ? undefined : fuseFloat(binder, node, RESULT);
    return (
      run &&
      ((env) => {
        run(env);
        return env.floats[RESULT];
      })
    );
  }
  switch (node.kind) {
    case 'arithmetic':
      return fuseInteger(binder, node, NOWHERE);
    case 'compare':
    case 'and':
    case 'or':
    case 'not':
      return fuseCondition(binder, node);
    case 'variable':
    case 'field':
    case 'element':
    case 'charAt':
      return fuseRead(binder, node, NOWHERE);
    case 'borrow':
      return fuseBorrow(binder, node);
    case 'unwrap':
    case 'convert':
      return fuseCast(binder, node);
    case 'struct':
      return fuseStruct(binder, node);
    case 'call':
      return fuseCall(binder, node, NOWHERE);
    case 'builtin':
      return fuseOnHalves(binder, node, NOWHERE) ?? fuseBuiltin(binder, node);
    case 'block':
      return fuseBlock(binder, node, (last) => binder.value(last));
    case 'if':
      return fuseIf(binder, node, (body) => (node.type.kind === 'void' ? binder.effect(body) : binder.value(body)));
    case 'loop':
    case 'forRange':
    case 'forEach':
      return binder.facts.has(node, JUMPS) ? undefined : fuseLoop(binder, node);
    default:
      return undefined;
  }
}
