// The host's `const`s, as the variables of a top level that all its scripts share.
import { remembered } from '../../base/index.js';
import type { HostInterface } from '../../declarations/index.js';
import { Builder, newTopLevel } from '../../typed/index.js';
import { CONSTANTS } from '../defaults/constants.js';
import { variableOf, type VariableSymbol } from '../symbols.js';
import type { SharedStatement } from './library.js';

interface HostConstants {
  readonly symbols: Map<string, VariableSymbol>;
  /** The `let`s of those that are more than one literal. The others are put in the place of each use. */
  readonly statements: SharedStatement[];
}

const BY_HOST = new WeakMap<HostInterface, HostConstants>();

export function constantsOf(host: HostInterface): HostConstants {
  return remembered(BY_HOST, host, () => {
    const constants: HostConstants = { symbols: new Map(), statements: [] };
    for (const [name, { declaredAt: span, literal }] of host.constants) {
      const owner = newTopLevel([], span, true);
      const { type } = literal;
      const symbol = {
        name,
        span,
        entry: 0,
        type,
        owner,
        literal,
        frozenBy: 'const',
        isInFn: false,
        isTypedByUse: false,
      } as const;
      constants.symbols.set(name, symbol);
      if (literal.kind === 'constant') continue;
      const variable = variableOf(symbol);
      CONSTANTS.set(variable, { node: literal, typeParameters: [] });
      constants.statements.push({ node: new Builder(owner, span).let(variable, literal), onlySets: variable });
    }
    return constants;
  });
}
