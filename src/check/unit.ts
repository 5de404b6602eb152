// Starting and finishing the checking of a file or of a REPL entry.
import { grouped, MAX_TREE_HEIGHT } from '../diagnostics/limits.js';
import { Failure, isStackOverflow, type Problems } from '../diagnostics/problem.js';
import type { Span } from '../diagnostics/source.js';
import type { FunctionDef, TypedProgram } from '../typed/nodes.js';
import { VOID } from '../typed/types.js';
import { findUnsetUses } from '../typed/unset-variables.js';
import { findTooHigh } from '../typed/walk.js';
import type { CheckOptions, Unit, Workspace } from './context.js';
import { block } from './draft.js';
import { Journal } from './journal.js';

export function newWorkspace(options: CheckOptions): Workspace {
  return { options, journal: new Journal(), modules: new Map(), associated: new Map(), operators: new Map() };
}

export function newUnit(
  workspace: Workspace,
  problems: Problems,
  start: Span,
  details: Pick<Unit, 'entry' | 'importing' | 'observer'>,
): Unit {
  const statements: Unit['statements'] = [];
  const top: FunctionDef = {
    name: 'the top level',
    parent: undefined,
    params: [],
    result: VOID,
    variables: [],
    body: block(statements, start),
  };
  return {
    ...workspace,
    ...details,
    problems,
    top,
    statements,
    functions: [],
    captured: new Map(),
    hostFunctions: new Map(),
    redeclared: new Set(),
    undecidedUses: 0,
    latest: start,
  };
}

/** Runs `check`, then the checks that need the whole tree. Gives the program if there was no error. */
export function finishUnit(
  unit: Unit,
  check: () => void,
  earlier: () => readonly FunctionDef[] = () => [],
): TypedProgram | undefined {
  const { problems, top, functions } = unit;
  const tooHigh = (span: Span): void => {
    const notes = [`the limit is ${grouped(MAX_TREE_HEIGHT)} operations, each on the result of the last`];
    problems.report({
      kind: 'tooDeep',
      message: 'this expression is nested too deeply',
      span,
      notes,
      help: 'keep a part of it in a variable',
    });
  };
  try {
    check();
  } catch (error) {
    if (error instanceof Failure) problems.report(error.problem);
    else if (isStackOverflow(error)) tooHigh(unit.latest);
    else throw error;
    return undefined;
  }
  for (const { body } of [top, ...functions]) {
    const node = findTooHigh(body, MAX_TREE_HEIGHT);
    if (node) tooHigh(node.span);
  }
  const program = { top, functions, exports: [] };
  for (const { node, variable } of findUnsetUses(program, functions.some((each) => each.replaces) ? earlier() : [])) {
    const symbol = unit.captured.get(variable);
    if (node.kind !== 'call' || !symbol) continue;
    problems.report({
      kind: 'calledTooEarly',
      message: `this call of \`${node.callee.name}\` could use \`${symbol.name}\` before its \`let\` has run`,
      span: node.span,
      related: [{ span: symbol.span, message: `\`${symbol.name}\` gets its value here` }],
      help: 'move the call after the `let`, or pass the value as an argument',
    });
  }
  return problems.errorCount === 0 ? program : undefined;
}
