import { append, remembered } from '../../base/index.js';
import { hasSignature, type HostInterface } from '../../declarations/index.js';
import { either, fix, inserting, nearestName, replacing, type Span } from '../../diagnostics/index.js';
import {
  filled,
  hasValidKeys,
  type HostFunction,
  isDeclaredType,
  namesIn,
  type Signature,
  signatureText,
  type SignatureType,
  type Type,
} from '../../typed/index.js';
import { type Context, report, type Unit } from '../context.js';
import { type InferredType, isInvalid } from '../inference/inferred-types.js';
import { OverloadSet } from '../inference/overload-sets.js';
import { type Callable, type FunctionSymbol, headerOf, type Module } from '../symbols.js';

export interface HostFunctions {
  get(name: string): OverloadSet | undefined;
  keys(): Iterable<string>;
}

export const NO_HOST_FUNCTIONS: HostFunctions = new Map<string, OverloadSet>();
const BY_NAME = new WeakMap<HostInterface, Map<string, Signature[]>>();

/**
 * Makes the host's functions callable from a module. A signature may name structs and enums, which are those that the
 * module knows by these names; if it knows none, it does not get the function.
 */
export function declareHostFunctions({ unit, module }: Context): void {
  const { host } = unit.options;
  if (!host?.functions.length) return;
  const signatures = remembered(BY_NAME, host, () => {
    const byName = new Map<string, Signature[]>();
    for (const signature of host.functions) append(byName, signature.name, signature);
    return byName;
  });
  const sets = new Map<string, OverloadSet | undefined>();
  // A host may have hundreds, of which a script calls a few.
  const get = (name: string): OverloadSet | undefined => {
    const named = signatures.get(name);
    if (!named || sets.has(name)) return sets.get(name);
    unit.budget.spend(10 * named.length, unit.latest);
    const callables = named.flatMap((signature) => callableOf(module, signature) ?? []);
    return sets.set(name, callables.length > 0 ? new OverloadSet(callables) : undefined).get(name);
  };
  // The modules that this one imports are finished, so one table serves each in turn.
  unit.hostFunctions = { get, keys: () => [...signatures.keys()].filter(get) };
}

function callableOf(module: Module, signature: Signature): Callable | undefined {
  const declaredAs = (name: string): Type | undefined => {
    const type = module.types.get(name)?.resolve();
    return (type?.kind === 'struct' || type?.kind === 'enum') && type.name === name && !type.generic ? type : undefined;
  };
  const typeOf = (formal: SignatureType): Type | undefined => {
    if (!namesIn(formal).every(declaredAs)) return undefined;
    const type = filled(formal, (name) => declaredAs(name) as Type);
    return hasValidKeys(type) ? type : undefined;
  };
  const params = signature.params.map((param) => typeOf(param.type));
  const result = typeOf(signature.result);
  if (!result || !params.every((type) => type !== undefined)) return undefined;
  const host: HostFunction = { name: signature.name, params, result };
  return {
    name: host.name,
    params: signature.params.map((param, index) => ({ name: param.name, type: params[index], default: param.default })),
    result,
    hasReceiver: signature.params[0]?.name === 'self',
    signature,
    makeCall: (_, operands, span) => ({ kind: 'host', type: result, span, operands, host }),
  };
}

/** The host's functions `Type::name`, by that last name, if the type is the host's. */
export function hostMembers(
  { options, hostFunctions }: Unit,
  type: InferredType,
): { get(name: string): OverloadSet | undefined; names(): string[] } {
  const prefix = isDeclaredType(type) && options.host?.types.get(type.name) === type ? `${type.name}::` : undefined;
  return {
    get: (name) => (prefix ? hostFunctions.get(prefix + name) : undefined),
    names: () =>
      prefix
        ? [...hostFunctions.keys()].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length))
        : [],
  };
}

/** Reports each function that the host expects of the main file, and that it lacks. */
export function checkExpected(context: Context, start: Span): void {
  const { module, unit } = context;
  const { host, mayBeModule } = unit.options;
  const ownNamed = (name: string): FunctionSymbol[] =>
    [...(module.scope.functions.get(name)?.values() ?? [])].filter((each) => each.module === module);
  const expects = host?.expects ?? [];
  const offers = (): boolean =>
    [...module.scope.functions.keys()].some((name) => ownNamed(name).some(({ isPublic }) => isPublic));
  if (mayBeModule && expects.every(({ name }) => ownNamed(name).length === 0) && offers()) return;
  for (const expected of expects) {
    const own = ownNamed(expected.name);
    const hasError = own.some(({ params, result }) => isInvalid(result) || params.some(({ type }) => isInvalid(type)));
    if (
      hasError ||
      module.unknown.has(expected.name) ||
      own.some(({ definition }) => !definition.typeParameters && hasSignature(definition, expected))
    )
      continue;
    const wanted = signatureText(expected);
    const hidden = [...(host?.types.keys() ?? [])].filter((name) => module.types.has(name) && wanted.includes(name));
    const near = own.length > 0 ? undefined : nearestName(expected.name, module.scope.functions.keys());
    const renamed = near === undefined ? undefined : ownNamed(near)[0];
    const added = inserting(`def ${wanted} {\n    throw("not written yet");\n}\n\n`, 'before', start);
    report(context, {
      kind: 'notAsExpected',
      message:
        own.length > 0
          ? `the host expects \`${wanted}\`, but this is \`${headerOf(own[0])}\``
          : `the host expects a function \`${wanted}\`, but the script has none`,
      span: own[0]?.span ?? start,
      notes: hidden.map((name) => `the script's own \`${name}\` hides the host's`),
      help:
        own.length > 0
          ? `give it those types${own[0].typeParameters ? ', as a host can call only what is not generic' : ''}`
          : either(
              `add \`def ${wanted} { … }\` at the top level${near ? `, or rename \`${near}\`` : ''}`,
              renamed && fix(`rename \`${near}\``, replacing(renamed.span, expected.name)),
              fix(`add \`${expected.name}\``, added),
            ),
    });
  }
}
