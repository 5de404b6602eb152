import { append } from '../../base/index.js';
import { either, fix, inserting, nearestName, replacing, type Span } from '../../diagnostics/index.js';
import {
  filled,
  hasSignature,
  hasValidKeys,
  type HostFunction,
  isDeclaredType,
  namesIn,
  type SignatureType,
  signatureText,
  type Type,
} from '../../typed/index.js';
import { type Context, report, type Unit } from '../context.js';
import { isInvalid, type InferredType } from '../inference/inferred-types.js';
import { OverloadSet } from '../inference/overload-sets.js';
import { type Callable, type FunctionSymbol, headerOf } from '../symbols.js';

/**
 * Makes the host's functions callable from a module. A signature may name structs and enums, which are those that the
 * module knows by these names; if it knows none, it does not get the function.
 */
export function declareHostFunctions({ unit, module }: Context): void {
  const declaredAs = (name: string): Type | undefined => {
    const type = module.types.get(name)?.resolve();
    return (type?.kind === 'struct' || type?.kind === 'enum') && type.name === name && !type.generic ? type : undefined;
  };
  const typeOf = (formal: SignatureType): Type | undefined => {
    if (!namesIn(formal).every(declaredAs)) return undefined;
    const type = filled(formal, (name) => declaredAs(name) as Type);
    return hasValidKeys(type) ? type : undefined;
  };
  // The modules that this one imports are finished, so one table serves each in turn.
  const signatures = unit.options.host?.functions ?? [];
  const callables = new Map<string, Callable[]>();
  unit.budget.spend(10 * signatures.length, unit.latest);
  for (const signature of signatures) {
    const params = signature.params.map((param) => typeOf(param.type));
    const result = typeOf(signature.result);
    if (!result || !params.every((type) => type !== undefined)) continue;
    const host: HostFunction = { name: signature.name, params, result };
    append(callables, host.name, {
      name: host.name,
      params: signature.params.map(({ name }, index) => ({ name, type: params[index] })),
      result,
      hasReceiver: signature.params[0]?.name === 'self',
      signature,
      makeCall: (_, operands, span) => ({ kind: 'host', type: result, span, operands, host }),
    });
  }
  unit.hostFunctions.clear();
  for (const [name, all] of callables) unit.hostFunctions.set(name, new OverloadSet(all));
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
