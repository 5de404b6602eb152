// A formula: one expression, as a top level whose variables the host sets.
import { remembered } from '../base/index.js';
import { hasSignature, type HostInterface, NO_HOST, readType } from '../declarations/index.js';
import { type Problem, SourceText, type Span } from '../diagnostics/index.js';
import { parseFormula } from '../syntax/index.js';
import { canBeSaved, newTopLevel, type Node, type Type, typeName, type Variable, walk } from '../typed/index.js';
import { type Context, report } from './context.js';
import { declareHostFunctions } from './declarations/host-functions.js';
import { addStatement, finishTopLevel } from './declarations/modules.js';
import { checkExpression } from './expressions/expressions.js';
import { lookThrough } from './expressions/places.js';
import { closed, coerce, owned } from './inference/coerce.js';
import { block, type Draft } from './inference/draft.js';

/** Types are as Reid writes them. */
export interface FormulaTerms {
  readonly variables?: Readonly<Record<string, string>>;
  readonly result?: string | Type;
}

const TYPES = new WeakMap<HostInterface, Map<string, Type>>();
const MOST_REMEMBERED = 1000;

/** Throws a `Failure` for a text that is no type. */
export function formulaType(host: HostInterface, subject: string, text: string): Type {
  const known = remembered(TYPES, host, () => new Map<string, Type>());
  if (known.size > MOST_REMEMBERED) known.clear();
  return remembered(known, text, () => readType(new SourceText(`the type of ${subject}`, text), host));
}

/** Says whether there was a tree to check. */
export function checkFormula(context: Context, source: SourceText, { variables = {}, result }: FormulaTerms): boolean {
  const { unit, scope } = context;
  const { problems, budget, statements, options } = unit;
  const { host = NO_HOST } = options;
  const syntax = parseFormula(source, problems, budget);
  if (!syntax) return false;
  // As for those of a REPL's earlier entries, no `let` of this top level sets them.
  const span = OUTSIDE.span(0, 0);
  const owner = newTopLevel([], span);
  for (const [written, text] of Object.entries(variables)) {
    const [name, type] = [written.normalize(), formulaType(host, `\`${written}\``, text)];
    scope.variables.set(name, {
      name,
      span,
      entry: 0,
      type,
      owner,
      frozenBy: 'input',
      isInFn: false,
      isTypedByUse: false,
    });
  }
  declareHostFunctions(context);
  unit.observer?.statement?.(source.span(0, source.text.length), context);
  addStatement(context, (): Draft => {
    const checked = checkExpression(context, syntax);
    if (result === undefined) return whole(owned(lookThrough(closed(context, checked))));
    const wanted = typeof result === 'string' ? formulaType(host, 'the result', result) : result;
    return whole(coerce(context, checked, wanted, { label: 'the host wants this type' }));
  });
  finishTopLevel(context);
  const { type } = statements[statements.length - 1];
  unit.top.body = block(statements, syntax.span, type);
  if (problems.errorCount === 0) refuseWhatLeaves(context, type, syntax.span);
  return true;
}

/** An empty block would be left out, and another might be spliced. */
function whole(value: Draft): Draft {
  const build = (): Node => {
    const node = value.build();
    return node.kind === 'block' ? block([node], node.span, node.type) : node;
  };
  return { type: value.type, span: value.span, build };
}

const OUTSIDE = new SourceText('', '');

function outside(what: string, span: Span): Problem {
  return { kind: 'misplaced', message: `a formula cannot ${what}`, span };
}

function refuseWhatLeaves(context: Context, type: Type, span: Span): void {
  const { top, functions, options } = context.unit;
  for (const { role, body } of functions)
    if (role === 'own' || role === 'operator') report(context, outside('declare a function', body.span));
  if (!canBeSaved(type)) report(context, outside(`give a function, but this is \`${typeName(type)}\``, span));
  const waits = options.host?.functions.filter(({ isAsync }) => isAsync) ?? [];
  for (const { body } of [top, ...functions])
    walk(body, (node) => {
      if (node.kind === 'builtin' && node.signature.name === 'exit') report(context, outside('call `exit`', node.span));
      if (node.kind === 'host' && waits.some((each) => hasSignature(node.host, each)))
        report(context, outside(`wait for \`${node.host.name}\`, which is \`async\``, node.span));
    });
}

export function inputsOf({ unit, scope }: Context): Variable[] {
  const firstUses = new Map<Variable, number>();
  for (const { variable } of scope.variables.values()) if (variable) firstUses.set(variable, Infinity);
  for (const { body } of [unit.top, ...unit.functions])
    walk(body, (node) => {
      if (node.kind === 'variable' && node.span.start < (firstUses.get(node.variable) ?? 0))
        firstUses.set(node.variable, node.span.start);
    });
  return [...firstUses].sort(([, a], [, b]) => a - b).map(([variable]) => variable);
}
