import type { Span } from '../diagnostics/index.js';
import type { Node, Type } from '../typed/index.js';
import type { Binder } from './binder.js';
import type { Evaluate } from './environment.js';

/** A leaf that brings its own form. Only a tree that is lowered for pausing has them, and no fused form looks into one. */
export interface Prebound {
  readonly bind: (binder: Binder) => Evaluate;
  /** As in facts.ts. */
  readonly effects: number;
}

const KIND = 'prebound' as Node['kind'];

export function prebound(type: Type, span: Span, effects: number, bind: Prebound['bind']): Node {
  return { kind: KIND, type, span, operands: [], effects, bind } as unknown as Node;
}

export function isPrebound(node: object): node is Prebound {
  return (node as Node).kind === KIND;
}
