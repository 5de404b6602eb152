// The declarations that stand only at the top level of a file: types, `impl` and operators.
import { fix, replacing, type Span } from '../../diagnostics/index.js';
import type { Name, Statement, StatementOf } from '../../syntax/index.js';
import { type EnumType, isDeclaredType, isPrimitive, type StructType, VOID } from '../../typed/index.js';
import { type Context, mayRedeclare, report, reportDuplicate } from '../context.js';
import { isBuiltInOperator, isComparison } from '../expressions/operators.js';
import { block } from '../inference/draft.js';
import {
  described,
  finalType,
  inferredName,
  type InferredType,
  INVALID,
  isInvalid,
} from '../inference/inferred-types.js';
import { textAfter } from '../messages/rewrite.js';
import { buildStatements } from '../statements/blocks.js';
import { checkSkipped } from '../statements/skipped.js';
import type { OverloadTable, TypeSymbol } from '../symbols.js';
import { type BodyCheck, declareFunction } from './functions.js';
import { checkStructNesting, type StructSyntax } from './struct-nesting.js';
import { refuseBorrow, resolveType, resolveTypeName } from './type-syntax.js';

export function addType(context: Context, name: Name, symbol: TypeSymbol): void {
  const earlier = context.module.types.get(name.text);
  if (
    earlier &&
    earlier !== symbol &&
    !mayRedeclare(context, earlier, name.span, { message: `the type \`${name.text}\` is already declared` })
  )
    return;
  context.unit.journal.set(context.module.types, name.text, symbol);
  context.unit.observer?.name?.(name.span, { kind: 'type', symbol });
}

/** Names first, then what they stand for, as a type is visible in its whole file. */
export function declareTypes(context: Context, statements: readonly Statement[]): void {
  const { unit, module } = context;
  const structs = new Map<StructType, StructSyntax>();
  const aliases: TypeSymbol[] = [];
  const postponed = (unit.postponed = [] as (() => void)[]);
  for (const syntax of statements) {
    if (syntax.kind !== 'struct' && syntax.kind !== 'enum' && syntax.kind !== 'alias') continue;
    const { name } = syntax;
    const type =
      syntax.kind === 'struct'
        ? newStruct(syntax, structs)
        : syntax.kind === 'enum'
          ? newEnum(context, syntax, structs)
          : INVALID;
    const resolve = syntax.kind === 'alias' ? aliasResolver(context, syntax) : (): InferredType => type;
    const symbol = { name: name.text, span: name.span, entry: unit.entry, module, resolve };
    addType(context, name, symbol);
    if (syntax.kind === 'alias') aliases.push(symbol);
  }
  for (const alias of aliases) alias.resolve();
  for (const [struct, syntax] of structs) fillFields(context, syntax, struct);
  checkStructNesting(context, structs);
  unit.postponed = undefined;
  for (const check of postponed) check();
}

/** It is added to `structs`, and gets its fields later. */
function newStruct(syntax: StructSyntax, structs: Map<StructType, StructSyntax>): StructType {
  const struct: StructType = { kind: 'struct', name: syntax.name.text, fields: [], declaredAt: syntax.name.span };
  structs.set(struct, syntax);
  return struct;
}

function newEnum(
  context: Context,
  { name, variants }: StatementOf<'enum'>,
  structs: Map<StructType, StructSyntax>,
): InferredType {
  const type: EnumType = { kind: 'enum', name: name.text, variants: [], declaredAt: name.span };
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
    const declared = { form: variant.form, values: newStruct(variant, structs) };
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
  for (const { name, type } of syntax.fields) {
    let inferred = resolveType(context, type);
    if (inferred.kind === 'borrow') inferred = refuseBorrow(context, 'stored in a struct or an enum', type.span);
    const first = seen.get(name.text);
    if (first) reportDuplicate(context, `\`${struct.name}\` already has a field \`${name.text}\``, name.span, first);
    else {
      const field = { name: name.text, type: finalType(inferred), declaredAt: name.span };
      struct.fields.push(field);
      // The values in a variant's parentheses have numbers for names, which are written nowhere.
      if (!/^\d/.test(name.text)) context.unit.observer?.name?.(name.span, { kind: 'field', field });
    }
    seen.set(name.text, name.span);
  }
}

export function declareImpl(outer: Context, { owner, functions, span }: StatementOf<'impl'>): BodyCheck {
  const { associated, journal } = outer.unit;
  let self = resolveTypeName(outer, owner);
  if (!isInvalid(self) && !isDeclaredType(self) && !isPrimitive(self)) {
    report(outer, {
      kind: 'badType',
      message: `\`impl\` is for structs, enums and primitives, not for ${described(self)}`,
      span: owner.span,
    });
    self = INVALID;
  }
  const table = associated.get(self) ?? new Map<string, OverloadTable>();
  journal.set(associated, self, table);
  const prefix = isDeclaredType(self) ? inferredName(self) : owner.text;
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

export function declareOperator(context: Context, { function: syntax }: StatementOf<'operator'>): BodyCheck {
  const { text, span } = syntax.name;
  const { symbol, checkBody } = declareFunction(context, syntax, context.unit.operators, `operator ${text}`);
  const [left, right] = symbol.params.map((param) => param.type);
  if (!isComparison(text) && !/^[-+*/%]$/.test(text)) {
    report(context, {
      kind: 'badOperator',
      message: `\`${text}\` cannot be defined`,
      span,
      help: 'those that can are + - * / % == != < <= > >=',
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
