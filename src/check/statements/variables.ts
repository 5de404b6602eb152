// `let` and `const`.
import { excerpt, fix, type Help, replacing, type Span } from '../../diagnostics/index.js';
import type { Expression, Name, StatementOf } from '../../syntax/index.js';
import { isPrimitive, type Node, type NodeOf, VOID } from '../../typed/index.js';
import { type Context, insideFn, mayRedeclare, ownerOf, report } from '../context.js';
import { requireDefault, resolveType } from '../declarations/type-syntax.js';
import { defaultValue } from '../defaults/blank.js';
import { CONSTANTS } from '../defaults/constants.js';
import { checkExpression } from '../expressions/expressions.js';
import { lookThrough } from '../expressions/places.js';
import { closed, coerce, owned } from '../inference/coerce.js';
import { type Draft, isOpen, refuse } from '../inference/draft.js';
import { giveDefault } from '../inference/from-use.js';
import { finalType, hasUnknown, type InferredType, INVALID, rankAs, undecidedIn } from '../inference/inferred-types.js';
import { hold, keepWithin } from '../inference/unify.js';
import { hasOperator } from '../messages/conversions.js';
import { originalForLet } from '../messages/originals.js';
import { destructure } from '../patterns/cases.js';
import { type Declared, variableOf, type VariableSymbol } from '../symbols.js';
import { isSavable, savedLet } from './saved.js';

export function checkLet(context: Context, syntax: StatementOf<'let'>): Draft {
  const { pattern, constant, span } = syntax;
  const isSaved = syntax.isSaved && isSavable(context, syntax);
  const declared = syntax.type && resolveType(context, syntax.type);
  const checked = syntax.value && checkExpression(context, syntax.value);

  let value: Draft;
  if (!checked) value = missingValue(context, syntax, declared);
  else value = declared ? coerce(context, checked, declared) : owned(closed(context, checked));
  if (pattern.kind !== 'binding') return destructure(context, pattern, lookThrough(value), 'let');

  const { name, mutable } = pattern;
  if (constant?.isPublic && context.scope.parent)
    report(context, {
      kind: 'misplaced',
      message: '`pub const` stands only at the top level of a file',
      span,
      help: fix('leave out `pub`', replacing({ ...span, end: name.span.start }, 'const ')),
    });
  const earlier = context.scope.variables.get(name.text);
  const symbol = declareVariable(
    context,
    name,
    context.unit.problems.isInDoubt(name.span) ? INVALID : (declared ?? value.type),
    {
      frozenBy: constant ? 'const' : insideFn(context) && !mutable ? 'let' : undefined,
      offeredBy: constant?.isPublic ? context.module : undefined,
      typeSpan: syntax.type?.span,
      valueSpan: syntax.value?.span,
      original:
        checked && !isOpen(checked) && !isPrimitive(finalType(value.type))
          ? originalForLet(context, checked, syntax)
          : undefined,
      help:
        syntax.value && !constant && earlier && rankAs(value.type, earlier.type) !== undefined
          ? assignmentHint(syntax, name, syntax.value)
          : undefined,
    },
  );

  if (!declared && value.arithmetic && hasOperator(value, /\//)) context.unit.quotients.set(symbol, value);
  const statement = letStatement(symbol, value, span);
  if (!constant) return isSaved ? savedLet(context, name, statement) : statement;
  const build = (): Node => {
    const node = statement.build() as NodeOf<'let'>;
    CONSTANTS.set(node.variable, {
      syntax: syntax.value as Expression,
      node: node.operands[0],
      typeParameters: context.typeParameters,
    });
    return node;
  };
  return { ...statement, build };
}

function assignmentHint({ span }: StatementOf<'let'>, name: Name, value: Expression): Help {
  const start = replacing({ ...span, end: value.span.start }, `${name.text} = `);
  return fix(`to change it, leave out \`let\`: \`${name.text} = ${excerpt(value.span)};\``, start);
}

function missingValue(
  context: Context,
  { pattern, type, span }: StatementOf<'let'>,
  declared: InferredType | undefined,
): Draft {
  const name = excerpt(pattern.span);
  if (!declared || !type) {
    const help = `write \`let ${name} = 0;\` or \`let ${name}: i32;\``;
    return refuse(context, {
      kind: 'needsType',
      message: `\`${name}\` needs a type or a value`,
      span: pattern.span,
      help,
    });
  }
  if (declared.kind === 'borrow')
    return refuse(context, {
      kind: 'escapingBorrow',
      message: 'a borrow gets its place at its `let`',
      span,
      help: 'add `= &place`',
    });
  requireDefault(context, declared, type.span, `give \`${name}\` a value, or make it an optional`);
  return { type: declared, span, build: () => defaultValue(context, finalType(declared), span) };
}

export function letStatement(symbol: VariableSymbol, value: Draft, span: Span): Draft {
  const build = (): Node => ({
    kind: 'let',
    type: VOID,
    span,
    operands: [value.build()],
    variable: variableOf(symbol),
  });
  return { type: VOID, span, diverges: value.diverges, build };
}

interface Declaration extends Partial<
  Omit<VariableSymbol, keyof Declared | 'type' | 'owner' | 'isInFn' | 'isTypedByUse' | 'variable'>
> {
  /** For the error of declaring it twice. */
  readonly help?: Help;
  readonly isAlsoField?: boolean;
  /** A closure's parameter leaves its number to be decided by its uses, or by the call that it is given to. */
  readonly staysOpen?: boolean;
}

export function declareVariable(
  context: Context,
  name: Name,
  type: InferredType,
  details: Declaration = {},
): VariableSymbol {
  const { scope, unit } = context;
  const { help, isAlsoField, staysOpen, frozenBy, ...rest } = details;
  const symbol = {
    name: name.text,
    span: name.span,
    entry: unit.entry,
    type,
    owner: ownerOf(context),
    isInFn: insideFn(context),
    isTypedByUse: hasUnknown(type),
    frozenBy,
    ...rest,
  };
  if (symbol.isTypedByUse) unit.inference.touched.push(type);
  for (const variable of undecidedIn(type)) {
    keepWithin(variable, context.typeParameters);
    if (variable.unknown) {
      if (!staysOpen) hold(variable, symbol);
    } else if (insideFn(context) || staysOpen) {
      variable.holder ??= symbol;
      unit.undecidedUses++;
    } else giveDefault(variable, symbol);
  }
  if (scope.parent || unit.entry === 0) unit.variables.push(symbol);
  const earlier = scope.variables.get(name.text);
  // One whose type is unknown may have been declared only to keep an error from spreading.
  if (
    earlier &&
    earlier.type !== INVALID &&
    type !== INVALID &&
    mayRedeclare(context, earlier, name.span, { help }) &&
    !earlier.offeredBy
  )
    unit.hidden.push(earlier);
  // Even after that error, what follows was written for the new one.
  if (scope.parent) scope.variables.set(name.text, symbol);
  else unit.journal.set(scope.variables, name.text, symbol);
  unit.observer?.name?.(name.span, { kind: 'variable', symbol, isAlsoField });
  return symbol;
}
