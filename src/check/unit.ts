// Starting and finishing the checking of a file or of a REPL entry.
import { grouped } from '../base/index.js';
import {
  CompileBudget,
  Failure,
  isStackOverflow,
  MAX_TREE_HEIGHT,
  OverBudget,
  type Problem,
  Problems,
  type Span,
} from '../diagnostics/index.js';
import { findUnsetUses } from '../effects/index.js';
import { findTooHigh, type FunctionDef, newTopLevel, type Node, type TypedProgram } from '../typed/index.js';
import type { CheckOptions, Unit, Workspace } from './context.js';
import { NO_HOST_FUNCTIONS } from './declarations/host-functions.js';
import { closeDefaults } from './defaults/constants.js';
import { Defaults } from './defaults/declared.js';
import { completeTypes, Instances } from './generics/generic-types.js';
import { refuseGrowingFunctions } from './generics/growth.js';
import { isTemplate, monomorphize } from './generics/monomorphize.js';
import { Inference } from './inference/from-use.js';
import { OverloadSetCache } from './inference/overload-sets.js';
import { Journal } from './journal.js';
import { findLostChanges } from './lost-changes/lost-changes.js';
import { convertClosures } from './passes/closure-conversion.js';
import { warnOfShownDigits } from './passes/shown-digits.js';
import { SavedLets } from './statements/saved.js';

export function newWorkspace(options: CheckOptions, hasEntries: boolean): Workspace {
  return {
    options,
    journal: new Journal(hasEntries),
    modules: new Map(),
    instances: new Instances(),

    associated: new Map(),
    operators: new Map(),
  };
}

export function newUnit(
  { options, journal, modules, instances, associated, operators }: Workspace,
  start: Span,
  { entry, importing, observer }: Pick<Unit, 'entry' | 'importing' | 'observer'>,
  isShared = false,
): Unit {
  const statements: Unit['statements'] = [];
  const top = newTopLevel(statements, start, isShared);
  // With no spread, after which V8 takes a microsecond for each further property.
  return {
    options,
    journal,
    modules,
    instances,
    associated,
    operators,
    entry,
    importing,
    observer,
    problems: new Problems(),
    budget: new CompileBudget(options.limits),
    unchanged: new Map(),
    overloadSets: new OverloadSetCache(),
    variables: [],
    meantCopies: new Set(),
    quotients: new Map(),
    untypedClosures: new Map(),
    inference: new Inference(),
    defaults: new Defaults(),
    saved: new SavedLets(),
    pending: new Map(),
    frozenChanges: new Map(),
    shownDecimals: [],
    hidden: [],
    postponed: undefined,
    top,
    statements,
    functions: [],
    templates: [],
    finished: [],
    shared: new Map(),
    hostFunctions: NO_HOST_FUNCTIONS,
    redeclared: new Set(),
    needsCloning: false,
    isPartial: false,
    undecidedUses: 0,
    latest: start,
  };
}

/**
 * Runs `check`, which says whether there was a tree to check, and then the checks that need the whole tree.
 * Gives the program if there was no error.
 */
export function finishUnit(
  unit: Unit,
  check: () => boolean,
  earlier: () => readonly FunctionDef[] = () => [],
): { program: TypedProgram | undefined; problems: Problem[] } {
  const { problems, top, functions } = unit;
  unit.instances.begin(unit);
  try {
    if (check() && !unit.isPartial) checkWholeTree(unit, functions.some((each) => each.replaces) ? earlier() : []);
  } catch (error) {
    // What had been found by then depends on the machine's speed.
    if (error instanceof OverBudget && error.problem.kind === 'timeLimit')
      return { program: undefined, problems: [error.problem] };
    if (error instanceof Failure) problems.report(error.problem);
    else if (isStackOverflow(error)) problems.report(tooHigh(unit.latest));
    else throw error;
  } finally {
    unit.instances.end();
  }
  return {
    program: problems.errorCount === 0 ? { top, functions, exports: [], saved: unit.saved } : undefined,
    problems: problems.inSourceOrder(),
  };
}

function tooHigh(span: Span): Problem {
  return {
    kind: 'tooDeep',
    message: 'this expression is nested too deeply',
    span,
    notes: [`the limit is ${grouped(MAX_TREE_HEIGHT)} operations, each on the result of the last`],
    help: 'keep a part of it in a variable',
  };
}

function checkWholeTree(unit: Unit, earlier: readonly FunctionDef[]): void {
  const { problems, budget, top, functions } = unit;
  closeDefaults(unit);
  refuseEarlyCalls(unit, earlier);
  budget.checkClock(unit.latest);
  // The rest is done to each script's clones.
  if (top.isShared) return (refuseGrowingFunctions(unit, functions.filter(isTemplate)), completeTypes(unit));
  warnOfShownDigits(unit);
  findLostChanges(unit);
  if (unit.needsCloning) monomorphize(unit);
  // In a REPL, the instances may be of functions that this entry does not have, or be called by such.
  if (unit.needsCloning && earlier.length > 0) refuseEarlyCalls(unit, earlier);
  if (problems.errorCount === 0) completeTypes(unit);
  if (problems.errorCount === 0) convertClosures(unit);
  for (const { body } of [top, ...functions]) {
    budget.checkClock(unit.latest);
    const node = findTooHigh(body, MAX_TREE_HEIGHT);
    if (node) problems.report(tooHigh(node.span));
  }
}

function refuseEarlyCalls({ problems, top, functions }: Unit, earlier: readonly FunctionDef[]): void {
  for (const { node, variable } of findUnsetUses({ top, functions, exports: [] }, earlier)) {
    const symbol = variable.declared;
    if (node.kind === 'variable' || !symbol) continue;
    problems.report({
      kind: 'calledTooEarly',
      message: `${userOf(node)} could use \`${symbol.name}\` before its \`let\` has run`,
      span: node.span,
      related: [{ span: symbol.span, message: `\`${symbol.name}\` gets its value here` }],
      notes: node.kind === 'closure' ? ['making a function value counts as calling it'] : [],
      help:
        node.kind === 'closure'
          ? 'move this after the `let`'
          : 'move the call after the `let`, or pass the value as an argument',
    });
  }
}

function userOf(node: Node): string {
  if (!('callee' in node)) return 'this call';
  const { name, role } = node.callee;
  return role === 'closure' ? 'the closure here' : node.kind === 'call' ? `this call of \`${name}\`` : `\`${name}\``;
}
