import { append } from '../../base/index.js';
import { filled, hasSoundKeys, type HostFunction, namesIn, type Pattern, type Type } from '../../typed/index.js';
import type { Context } from '../context.js';
import { Tier } from '../inference/tiers.js';
import type { Callable } from '../symbols.js';

/**
 * Makes the host's functions callable from a module. A signature may name structs and enums, which are those that the
 * module knows by these names; if it knows none, it does not get the function.
 */
export function declareHostFunctions({ unit, module }: Context): void {
  const declaredAs = (name: string): Type | undefined => {
    const type = module.types.get(name)?.resolve();
    return (type?.kind === 'struct' || type?.kind === 'enum') && type.name === name ? type : undefined;
  };
  const typeOf = (pattern: Pattern): Type | undefined => {
    if (!namesIn(pattern).every(declaredAs)) return undefined;
    const type = filled<never>(pattern, (name) => declaredAs(name) as Type);
    return hasSoundKeys(type) ? type : undefined;
  };
  // The modules that this one imports are finished, so one table serves each in turn.
  const callables = new Map<string, Callable[]>();
  unit.budget.spend(10 * (unit.options.host?.length ?? 0), unit.latest);
  for (const signature of unit.options.host ?? []) {
    const params = signature.params.map((param) => typeOf(param.type));
    const result = typeOf(signature.result);
    if (!result || !params.every((type) => type !== undefined)) continue;
    const host: HostFunction = { name: signature.name, params, result };
    append(callables, host.name, {
      name: host.name,
      params: signature.params.map(({ name }, index) => ({ name, type: params[index] })),
      result,
      makeCall: (operands, span) => ({ kind: 'host', type: result, span, operands, host }),
    });
  }
  unit.hostFunctions.clear();
  for (const [name, all] of callables) unit.hostFunctions.set(name, new Tier(all));
}
