import { type Problem, Problems } from '../diagnostics/problem.js';
import { baseName, type SourceText } from '../diagnostics/source.js';
import { parse } from '../syntax/parse.js';
import { reachableFrom } from '../typed/call-graph.js';
import type { TypedProgram } from '../typed/nodes.js';
import type { CheckOptions, Context } from './context.js';
import { removeNeedlessCopies } from './copies.js';
import { block } from './draft.js';
import { checkModule, topLevelOf } from './modules.js';
import { Module } from './symbols.js';
import { finishUnit, newUnit, newWorkspace } from './unit.js';

export interface CheckResult {
  /** Present if there was no error. */
  readonly program: TypedProgram | undefined;
  readonly problems: Problem[];
}

/** Parses and checks a file with its modules. */
export function checkProgram(source: SourceText, options: CheckOptions = {}): CheckResult {
  const problems = new Problems();
  const statements = parse(source, problems, options);
  if (!statements) return { program: undefined, problems: problems.inSourceOrder() };

  const module = new Module(
    baseName(source.name)
      .replace(/\.reid$/, '')
      .normalize(),
  );
  const unit = newUnit(newWorkspace(options), problems, source.span(0, 0), { entry: 0, importing: [module.name] });
  const context = topLevelOf(unit, module);
  const checked = finishUnit(unit, () => {
    checkModule(context, statements);
    callMain(context);
  });
  const own = [...module.scope.functions.values()].flat().filter((symbol) => symbol.module === module);
  const program = checked && { ...checked, exports: own.map((symbol) => symbol.definition) };
  if (program) removeNeedlessCopies(program);
  return { program, problems: problems.inSourceOrder() };
}

/** Ends the top level with a call of `fn main()`, if the file has one that it does not call. Returns whether it did. */
export function callMain({ unit, module }: Context): boolean {
  const main = module.scope.functions
    .get('main')
    ?.find(
      (each) =>
        each.keyword === 'fn' && each.params.length === 0 && each.module === module && each.entry === unit.entry,
    );
  if (!main || reachableFrom(unit.top).has(main.definition)) return false;
  unit.statements.push(main.makeCall([], main.span));
  unit.top.body = block(unit.statements, unit.top.body.span, main.definition.result);
  return true;
}
