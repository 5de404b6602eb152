import { callBuiltin } from '../builtins/index.js';
import { baseName, either, fix, type Problem, replacing, type SourceText, textBefore } from '../diagnostics/index.js';
import { callersIn, liveFunctions, reachableFrom } from '../effects/index.js';
import { type Expression, parse } from '../syntax/index.js';
import { type Node, type TypedProgram, VOID } from '../typed/index.js';
import { builderAt, type CheckOptions, type Context, report } from './context.js';
import { checkExpected } from './declarations/host-functions.js';
import { addStatement, checkTopLevel, finishTopLevel, topLevelOf } from './declarations/modules.js';
import { EmptyBraces } from './expressions/collections.js';
import { checkExpression } from './expressions/expressions.js';
import { textOfValue } from './expressions/formats.js';
import { lookThrough } from './expressions/places.js';
import { checkFormula, inputsOf } from './formula.js';
import { closed } from './inference/coerce.js';
import { block, type Draft } from './inference/draft.js';
import { elideCopies } from './passes/copy-elision.js';
import { dropped, hasValue } from './statements/blocks.js';
import { type FunctionSymbol, Module } from './symbols.js';
import { finishUnit, newUnit, newWorkspace } from './unit.js';

export interface CheckResult {
  /** Present if there was no error. */
  readonly program: TypedProgram | undefined;
  readonly problems: Problem[];
}

/** Parses and checks a file with its modules. With no `identity`, a module of the file's name is taken to be the file. */
export function checkProgram(source: SourceText, options: CheckOptions = {}, identity?: string): CheckResult {
  const { program, problems, context } = checkFile(source, options, identity);
  if (!program) return { program, problems };
  const live = program.functions.length > program.exports.length ? liveFunctions(program) : undefined;
  const trimmed = live ? { ...program, functions: program.functions.filter((each) => live.has(each)) } : program;
  elideCopies(trimmed, options.keepsCopies);
  const excess = context.unit.budget.excessOf(options.bytesBound?.(trimmed) ?? 0, source.span(0, 0));
  return excess ? { program: undefined, problems: [excess] } : { program: trimmed, problems };
}

export function checkFile(
  source: SourceText,
  options: CheckOptions,
  identity?: string,
): CheckResult & { context: Context } {
  const module = new Module(
    baseName(source.name)
      .replace(/\.reid$/, '')
      .normalize(),
  );
  const importing = [{ name: module.name, identity }];
  const unit = newUnit(newWorkspace(options, false), source.span(0, 0), {
    entry: 0,
    importing,
    observer: options.observer,
  });
  const context = topLevelOf(unit, module);
  const { program: checked, problems } = finishUnit(unit, () => {
    if (options.formula) return checkFormula(context, source, options.formula);
    const statements = (options.read ?? parse)(source, unit.problems, options, unit.budget);
    if (!statements) return false;
    const last = options.printsValue ? statements.findLast(({ kind }) => kind !== 'blank') : undefined;
    const shown = last?.kind === 'expression' ? last : undefined;
    checkTopLevel(context, shown ? statements.filter((statement) => statement !== shown) : statements);
    if (shown) addStatement(context, () => printing(context, shown.expression));
    finishTopLevel(context);
    if (!unit.isPartial) callMain(context);
    checkExpected(context, source.span(0, 0));
    return true;
  });
  const own = [...module.scope.functions.values()]
    .flatMap((overloads) => [...overloads.values()])
    .filter((symbol) => symbol.module === module && !symbol.typeParameters);
  const inputs = options.formula && checked ? inputsOf(context) : undefined;
  const exports = own.map((symbol) => symbol.definition);
  const program = checked && { top: checked.top, functions: checked.functions, saved: checked.saved, exports, inputs };
  return { program, problems, context };
}

function printing(context: Context, syntax: Expression): Draft {
  const checked = checkExpression(context, syntax);
  if (!hasValue(checked) || checked instanceof EmptyBraces) return dropped(checked);
  const value = lookThrough(closed(context, checked));
  const build = (): Node => {
    const builder = builderAt(context, syntax.span, 3);
    return callBuiltin(builder, 'print', [textOfValue(builder, value.build())]);
  };
  return { type: VOID, span: syntax.span, build };
}

/** Ends the top level with a call of `fn main()`, if the file has one that it does not call. Gives that function. */
export function callMain(context: Context): FunctionSymbol | undefined {
  const { unit, module } = context;
  const all = [...(module.scope.functions.get('main')?.values() ?? [])].filter(
    (each) => each.module === module && each.entry === unit.entry && !each.typeParameters,
  );
  if (all.length === 0) return undefined;
  const reached = reachableFrom(unit.top);
  const main = all.find((each) => each.keyword === 'fn' && each.params.length === 0);
  if (!main) {
    const callers = callersIn([unit.top, ...unit.functions]);
    const isCalled = all.some(({ definition }) => callers.get(definition)?.some((caller) => caller !== definition));
    if (!isCalled && unit.problems.errorCount === 0) report(context, uncalledMain(all[0]));
  }
  if (!main || reached.has(main.definition)) return undefined;
  unit.statements.push(main.makeCall(context, [], main.span));
  unit.top.body = block(unit.statements, unit.top.body.span, main.definition.result);
  return main;
}

function uncalledMain({ span, params }: FunctionSymbol): Problem {
  const keyword = /def\s+$/.exec(textBefore(span))?.[0];
  const help =
    params.length === 0
      ? either(
          'write `fn main()`, or add `main();` to the script',
          keyword &&
            fix(
              'write `fn main()`',
              replacing({ ...span, start: span.start - keyword.length, end: span.start }, 'fn '),
            ),
        )
      : 'write `fn main()`, and get the arguments from `args()`';
  const notes = ['only a `fn main()` with no parameters is called by itself'];
  return { kind: 'uncalledMain', warning: true, message: 'nothing calls this `main`', span, notes, help };
}
