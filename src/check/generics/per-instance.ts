// For the few forms whose lowering depends on what a type parameter stands for.
import { type Builtin, callBuiltin } from '../../builtins/index.js';
import type { Builder, Node, Type } from '../../typed/index.js';

type Lowering = Required<Builtin>['expand'];

/** Lowers a form at once, or if a type parameter is in the way, leaves a node that each instance lowers for itself. */
export function perInstance(build: Builder, name: string, operands: Node[], type: Type, expand: Lowering): Node {
  const isParameter = (own: Type): boolean => (own.kind === 'optional' ? own.inner : own).kind === 'parameter';
  if (!isParameter(type) && !operands.some((operand) => isParameter(operand.type)))
    return expand(build, operands, type, callBuiltin);
  const signature: Builtin = { name, description: '', params: [], result: type, expand };
  return build.builtin(signature, operands, type);
}
