// The plain form of each kind of node. These define what a program does.
import { cutShort } from '../../base/index.js';
import { overflow, tagOf, textOf, unwrapEmpty, type Value } from '../../runtime/index.js';
import { compact, isFloat, type Node, type NodeOf, type NumberType } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { JUMPS } from '../facts.js';
import {
  bindArray,
  bindCopy,
  bindDefault,
  bindMap,
  bindNewArray,
  bindRepeat,
  bindStruct,
  bindValues,
  bindVariant,
} from './aggregates.js';
import { bindBuiltin, bindCall, bindHostCall } from './calls.js';
import { bindClosure, bindInvoke } from './closures.js';
import { bindBlockValue, bindIfValue, bindStatement, escaping } from './control.js';
import { bindCast, bindChain, bindCompare, bindConcat } from './operators.js';
import { bindBorrow, bindLendValues, bindRead } from './places.js';
import { bindAssign, bindLet, bindStep, bindUpdate } from './stores.js';
import { bindTry } from './try.js';

export function constantValue({ program, isOpen }: Binder, { value, type }: NodeOf<'constant'>): Value {
  // A REPL would keep every string that it was ever given.
  if (typeof value === 'string') return isOpen ? textOf(value) : program.textOf(value);
  return typeof value === 'number' && !isFloat(type) ? compact(value) : value;
}

export function bindValue(binder: Binder, node: Node): Evaluate {
  switch (node.kind) {
    case 'constant':
      return binder.constant(constantValue(binder, node));
    case 'outOfRange':
      return () => overflow(`the number ${cutShort(node.digits, 40)}`, node.type as NumberType, node.span);
    case 'variable':
    case 'field':
    case 'element':
    case 'entry':
    case 'charAt':
    case 'deref':
      return bindRead(binder, node);
    case 'borrow':
      return bindBorrow(binder, node.operands[0], node.span, false);
    case 'wrap':
      return binder.value(node.operands[0]);
    case 'unwrap':
    case 'content': {
      const optional = binder.value(node.operands[0]);
      const refuse = (): never => unwrapEmpty(node.operands[0].type, node.span);
      return binder.make(
        { optional, refuse },
        ({ optional, refuse }) =>
          (env) =>
            optional(env) ?? refuse(),
      );
    }
    case 'isSome':
      return binder.make(
        { optional: binder.value(node.operands[0]) },
        ({ optional }) =>
          (env) =>
            optional(env) === null ? 0 : 1,
      );
    case 'not':
      return binder.make(
        { operand: binder.value(node.operands[0]) },
        ({ operand }) =>
          (env) =>
            operand(env) === 0 ? 1 : 0,
      );
    case 'negate': {
      const operand = binder.value<number>(node.operands[0]);
      // An integer is never -0.
      return isFloat(node.type)
        ? binder.make(
            { operand },
            ({ operand }) =>
              (env) =>
                -operand(env),
          )
        : binder.make(
            { operand },
            ({ operand }) =>
              (env) =>
                -operand(env) || 0,
          );
    }
    case 'cast':
    case 'convert':
      return bindCast(binder, node);
    case 'arithmetic':
    case 'and':
    case 'or':
      return bindChain(binder, node);
    case 'compare':
      return bindCompare(binder, node);
    case 'concat':
      return bindConcat(binder, node);
    case 'default':
      return bindDefault(binder, node);
    case 'copy':
      return bindCopy(binder, node);
    case 'array':
      return bindArray(binder, node);
    case 'map':
      return bindMap(binder, node);
    case 'variant':
      return bindVariant(binder, node);
    case 'values':
      return bindValues(binder, node);
    case 'lendValues':
      return bindLendValues(binder, node);
    case 'tag':
      return binder.make(
        { variant: binder.value(node.operands[0]), tagOf },
        ({ variant, tagOf }) =>
          (env) =>
            tagOf(variant(env)),
      );
    case 'repeat':
      return bindRepeat(binder, node);
    case 'newArray':
      return bindNewArray(binder, node);
    case 'struct':
      return bindStruct(binder, node);
    case 'call':
      return bindCall(binder, node);
    case 'closure':
      return bindClosure(binder, node);
    case 'invoke':
      return bindInvoke(binder, node);
    case 'try':
      return bindTry(binder, node, (body) => (node.type.kind === 'void' ? binder.effect(body) : binder.value(body)));
    case 'builtin':
      return bindBuiltin(binder, node);
    case 'host':
      return bindHostCall(binder, node);
    case 'let':
      return bindLet(binder, node);
    case 'assign':
      return bindAssign(binder, node);
    case 'update':
      return bindUpdate(binder, node);
    case 'step':
      return bindStep(binder, node);
    case 'block':
      return bindBlockValue(binder, node);
    case 'if':
      return bindIfValue(binder, node);
    case 'loop':
    case 'forRange':
    case 'forEach':
    case 'break':
    case 'continue':
    case 'return':
      return binder.facts.has(node, JUMPS)
        ? escaping(binder, bindStatement(binder, node))
        : bindStatement(binder, node);
  }
}
