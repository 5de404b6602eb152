// The declarations that stand only at the top level of a file: types, `impl` and operators.
import { fix, inserting, replacing, type Span, textAfter } from '../../diagnostics/index.js';
import type { Name, Statement, StatementOf, TypeParameters } from '../../syntax/index.js';
import { type EnumType, isDeclaredType, isPrimitive, ROLE_NAMES, type StructType, VOID } from '../../typed/index.js';
import { type Context, mayRedeclare, report, reportDuplicate } from '../context.js';
import { declareDefault } from '../defaults/declared.js';
import { isBuiltInOperator, isComparison } from '../expressions/operators.js';
import { makeGeneric, templateOf } from '../generics/generic-types.js';
import { refuseGrowingTypes } from '../generics/growth.js';
import { block } from '../inference/draft.js';
import { described, finalType, type InferredType, INVALID, isInvalid } from '../inference/inferred-types.js';
import { buildStatements } from '../statements/blocks.js';
import { checkSkipped } from '../statements/skipped.js';
import { type OverloadTable, requiredOf, type TypeSymbol } from '../symbols.js';
import { type BodyCheck, declareFunction } from './functions.js';
import { isTypeDeclaration, markOlder, rememberType, unchangedTypes } from './redeclaring.js';
import { checkStructNesting, type StructSyntax } from './struct-nesting.js';
import { declareTypeParameters } from './type-parameters.js';
import { outerType, refuseBorrow, resolveType } from './type-syntax.js';

export function addType(context: Context, name: Name, symbol: TypeSymbol): void {
  const earlier = context.module.types.get(name.text);
  if (
    earlier &&
    earlier !== symbol &&
    !mayRedeclare(context, earlier, name.span, { message: `the type \`${name.text}\` is already declared` })
  )
    return;
  markOlder(context, earlier, symbol);
  context.unit.journal.set(context.module.types, name.text, symbol);
  context.unit.observer?.name?.(name.span, { kind: 'type', symbol });
}

/** Names first, then what they stand for, as a type is visible in its whole file. */
export function declareTypes(context: Context, statements: readonly Statement[]): void {
  const { unit, module } = context;
  const structs = new Map<StructType, StructSyntax>();
  const contexts = new Map<StructType, Context>();
  const aliases: TypeSymbol[] = [];
  const postponed = (unit.postponed = [] as (() => void)[]);
  const unchanged = unchangedTypes(context, statements);
  const declarations = statements.filter(isTypeDeclaration).filter((syntax) => !unchanged.has(syntax));
  for (const syntax of declarations) {
    const { name } = syntax;
    const [inner, typeParameters] = declareTypeParameters(context, syntax.typeParameters);
    const declare = <Own extends StructType | EnumType>(type: Own): Own => {
      if (typeParameters.length > 0) makeGeneric(type, typeParameters, unit.instances);
      return type;
    };
    // A struct gets its fields later.
    const newStruct = (own: StructSyntax): StructType => {
      const struct = declare({ kind: 'struct', name: own.name.text, fields: [], declaredAt: own.name.span });
      structs.set(struct, own);
      contexts.set(struct, inner);
      return struct;
    };
    const type =
      syntax.kind === 'struct'
        ? newStruct(syntax)
        : syntax.kind === 'enum'
          ? withVariants(
              context,
              syntax,
              declare({ kind: 'enum', name: name.text, variants: [], declaredAt: name.span }),
              newStruct,
            )
          : INVALID;
    const resolve = syntax.kind === 'alias' ? aliasResolver(inner, syntax) : (): InferredType => type;
    const symbol = { name: name.text, span: name.span, entry: unit.entry, module, typeParameters, resolve };
    addType(context, name, symbol);
    if (syntax.kind === 'alias') aliases.push(symbol);
  }
  for (const syntax of declarations) rememberType(context, syntax, statements);
  for (const alias of aliases) alias.resolve();
  for (const [struct, syntax] of structs) fillFields(contexts.get(struct) as Context, syntax, struct);
  refuseGrowingTypes(context, structs);
  checkStructNesting(context, structs);
  unit.postponed = undefined;
  for (const check of postponed) check();
}

function withVariants(
  context: Context,
  { name, variants }: StatementOf<'enum'>,
  type: EnumType,
  newStruct: (syntax: StructSyntax) => StructType,
): InferredType {
  const seen = new Map<string, Span>();
  for (const variant of variants) {
    const { text, span } = variant.name;
    const first = seen.get(text);
    if (first) {
      reportDuplicate(context, `\`${name.text}\` already has a variant \`${text}\``, span, first);
      continue;
    }
    seen.set(text, span);
    if (variant.form !== 'plain' && variant.fields.length === 0)
      report(context, {
        kind: 'badType',
        message: `the variant \`${text}\` has brackets but no values`,
        span,
        help: fix(
          'leave out the brackets',
          replacing(
            { ...span, start: span.end, end: span.end + (/^\s*[({]\s*[)}]/.exec(textAfter(span))?.[0].length ?? 0) },
            '',
          ),
        ),
      });
    const declared = { form: variant.form, values: newStruct(variant) };
    type.variants.push(declared);
    context.unit.observer?.name?.(span, { kind: 'variant', variant: declared });
  }
  if (variants.length > 0) return type;
  report(context, {
    kind: 'badType',
    message: `\`${name.text}\` has no variants, so it could have no value`,
    span: name.span,
  });
  return INVALID;
}

function aliasResolver(context: Context, { name, type }: StatementOf<'alias'>): () => InferredType {
  let inferred: InferredType | undefined;
  let isResolving = false;
  return () => {
    if (!inferred && isResolving) {
      report(context, {
        kind: 'badType',
        message: `the type \`${name.text}\` is defined by itself`,
        span: name.span,
        help: 'only a struct or an enum can refer to itself',
      });
      return INVALID;
    }
    isResolving = true;
    return (inferred ??= resolveType(context, type));
  };
}

function fillFields(context: Context, syntax: StructSyntax, struct: StructType): void {
  const seen = new Map<string, Span>();
  const details = { keyword: 'def', siblings: syntax.fields, checks: context.unit.defaults.unchecked } as const;
  for (const written of syntax.fields) {
    const { name, type } = written;
    let inferred = resolveType(context, type);
    if (inferred.kind === 'borrow') inferred = refuseBorrow(context, 'stored in a struct or an enum', type.span);
    const first = seen.get(name.text);
    if (first) reportDuplicate(context, `\`${struct.name}\` already has a field \`${name.text}\``, name.span, first);
    else {
      const field = {
        name: name.text,
        type: finalType(inferred),
        declaredAt: name.span,
        default: declareDefault(context, written, inferred, details),
      };
      struct.fields.push(field);
      // The values in a variant's parentheses have numbers for names, which are written nowhere.
      if (!/^\d/.test(name.text)) context.unit.observer?.name?.(name.span, { kind: 'field', field });
    }
    seen.set(name.text, name.span);
  }
}

export function declareImpl(top: Context, syntax: StatementOf<'impl'>): BodyCheck {
  const { owner, functions, span } = syntax;
  const { associated, journal } = top.unit;
  const [outer] = declareTypeParameters(top, syntax.typeParameters ?? forgottenParameters(top, syntax));
  let self = resolveType(outer, syntax.type);
  if (self.kind === 'parameter' || (!isInvalid(self) && !isDeclaredType(self) && !isPrimitive(self))) {
    report(outer, {
      kind: 'badType',
      message: `\`impl\` is for structs, enums and primitives, not for ${described(self)}`,
      span: owner.span,
    });
    self = INVALID;
  }
  const table = associated.get(templateOf(self)) ?? new Map<string, OverloadTable>();
  journal.set(associated, templateOf(self), table);
  const prefix = isDeclaredType(self) ? self.name : owner.text;
  const context = { ...outer, self };
  const bodies = functions.map((syntax): BodyCheck =>
    syntax.kind === 'skipped'
      ? () => checkSkipped(context, syntax)
      : declareFunction(context, syntax, table, `${prefix}::${syntax.name.text}`).checkBody,
  );
  return () => {
    const drafts = bodies.map((checkBody) => checkBody());
    return { type: VOID, span, build: () => block(buildStatements(drafts), span) };
  };
}

/** For `impl Heap<T>`, which lacks the `<T>` that declares the name. */
function forgottenParameters(context: Context, { type, span }: StatementOf<'impl'>): TypeParameters | undefined {
  const declared = type.kind === 'generic' ? context.module.types.get(type.name.text)?.typeParameters : undefined;
  const parameters = (type.kind === 'generic' ? type.parts : []).flatMap((part, index) => {
    if (
      part.kind !== 'named' ||
      !declared?.[index] ||
      context.module.types.has(part.name.text) ||
      outerType(context, part.name.text)
    )
      return [];
    return {
      name: part.name,
      bounds: declared[index].bounds.map(({ name }) => ({ text: name as string, span: part.span })),
    };
  });
  if (parameters.length === 0) return undefined;
  const list = parameters.map(
    ({ name, bounds }) => name.text + bounds.map(({ text }, at) => (at > 0 ? ' + ' : ': ') + text).join(''),
  );
  const written = `<${list.join(', ')}>`;
  report(context, {
    kind: 'unknownType',
    message: `there is no type \`${parameters[0].name.text}\``,
    span: parameters[0].name.span,
    help: fix(
      `to make it a type parameter, write \`impl${written}\``,
      inserting(written, 'after', { ...span, end: span.start + 'impl'.length }),
    ),
  });
  return { kind: 'typeParameters', span, parameters };
}

export function declareOperator(context: Context, { function: syntax }: StatementOf<'operator'>): BodyCheck {
  const { text, span } = syntax.name;
  const { symbol, checkBody } = declareFunction(context, syntax, context.unit.operators, ROLE_NAMES.operator + text);
  const [left, right] = symbol.params.map((param) => param.type);
  if (!isComparison(text) && !/^[-+*/%]$/.test(text)) {
    report(context, {
      kind: 'badOperator',
      message: `\`${text}\` cannot be defined`,
      span,
      help: 'those that can are + - * / % == != < <= > >=',
    });
  } else if (requiredOf(symbol) < 2) {
    report(context, {
      kind: 'badDefault',
      message: 'an operator always has both its operands, so they have no defaults',
      span,
    });
  } else if (!isInvalid(left) && !isInvalid(right) && isBuiltInOperator(text, left, right)) {
    report(context, {
      kind: 'badOperator',
      message: `${described(left)} and ${described(right)} already have \`${text}\``,
      span,
    });
  }
  return checkBody;
}
