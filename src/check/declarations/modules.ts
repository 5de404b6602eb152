import { builtinsNamed, DIVISION, PUBLIC_BUILTINS } from '../../builtins/index.js';
import { fix, type Help, MAX_NESTING, replacing, type Span } from '../../diagnostics/index.js';
import { leftOut, type Name, parse, type Statement, type StatementOf } from '../../syntax/index.js';
import { PREDECLARED_TYPES } from '../../typed/index.js';
import { type Context, type FoundModule, mayRedeclare, report, suggest, type Unit } from '../context.js';
import { block, type Draft } from '../inference/draft.js';
import { inStatement, refuseUnknowns } from '../inference/from-use.js';
import { hasUnknown } from '../inference/inferred-types.js';
import { notPublic } from '../messages/call-errors.js';
import { isSkipped, observeCallee } from '../observer.js';
import { constantsOf } from '../shared/constants.js';
import { importShared } from '../shared/library.js';
import { buildStatements, enterBlock, markSkipped } from '../statements/blocks.js';
import { Module, type VariableSymbol } from '../symbols.js';
import { addType, declareImpl, declareOperator, declareTypes } from './declarations.js';
import type { BodyCheck } from './functions.js';
import { declareHostFunctions } from './host-functions.js';
import { addOverload } from './overload-tables.js';

export function topLevelOf(unit: Unit, module: Module): Context {
  if (unit.options.host) module.scope.outer = constantsOf(unit.options.host).symbols;
  return {
    unit,
    module,
    scope: module.scope,
    function: undefined,
    loop: undefined,
    self: undefined,
    typeParameters: [],
  };
}

/** Checks a file's statements and adds them to the program, after those of the modules that it imports. */
export function checkModule(context: Context, statements: readonly Statement[]): void {
  checkTopLevel(context, statements);
  finishTopLevel(context);
}

export function checkTopLevel(context: Context, statements: readonly Statement[]): void {
  for (const statement of statements) if (statement.kind === 'import') checkImport(context, statement);
  markSkipped(context, statements);
  declareTypes(context, statements);
  declareHostFunctions(context);
  const bodies = new Map<Statement, BodyCheck>();
  for (const statement of statements) {
    if (statement.kind === 'impl') bodies.set(statement, declareImpl(context, statement));
    if (statement.kind === 'operator') bodies.set(statement, declareOperator(context, statement));
  }
  // What an earlier REPL entry was about to declare is not to come.
  context.scope.upcoming = [];
  const check = enterBlock(context, statements);
  for (const statement of statements) {
    if (DECLARED_BEFORE.test(statement.kind)) continue;
    if (DECLARES_NOTHING.test(statement.kind) && isSkipped(context, statement.span)) continue;
    addStatement(context, bodies.get(statement) ?? (() => check(statement)));
  }
  for (const checkDefault of context.unit.defaults.unchecked.splice(0)) addStatement(context, checkDefault);
}

const DECLARED_BEFORE = /^(?:import|struct|enum|alias)$/;
const DECLARES_NOTHING = /^(?:expression|assign|while|for|forIn)$/;

/** No number stays undecided past the end of a top-level statement, so only an unknown makes it wait. */
export function addStatement(context: Context, check: () => Draft): void {
  const { statements, pending, budget, inference } = context.unit;
  const { held } = budget;
  const draft = inStatement(context, true, check);
  if (inference.touched.splice(0).some(hasUnknown)) {
    const placeholder = block([], draft.span);
    pending.set(placeholder, draft);
    return void statements.push(placeholder);
  }
  for (const node of buildStatements([draft])) statements.push(node);
  budget.held = held;
}

/** Builds the statements that have waited. */
export function finishTopLevel(context: Context): void {
  const { statements, pending } = context.unit;
  refuseUnknowns(context);
  if (pending.size === 0) return;
  const [first] = pending.keys();
  for (const statement of statements.splice(statements.lastIndexOf(first))) {
    const draft = pending.get(statement);
    for (const node of draft ? buildStatements([draft]) : [statement]) statements.push(node);
  }
  pending.clear();
}

const MAP_ENTRY_BYTES = 64;

function checkImport(context: Context, syntax: StatementOf<'import'>): void {
  const { module: from } = syntax;
  const { module, unit } = context;
  const imported = from.text === 'std' ? undefined : loadModule(context, from);
  if (imported) unit.journal.set(module.imports, from.text, imported);
  if (imported) unit.observer?.name?.(from.span, { kind: 'module', module: imported });
  if (imported && !module.uses.has(imported)) {
    unit.budget.spend(imported.uses.size, from.span);
    unit.budget.hold(MAP_ENTRY_BYTES * imported.uses.size, from.span);
    for (const used of [imported, ...imported.uses.keys()]) unit.journal.set(module.uses, used, true);
  }
  for (const name of syntax.names ?? refuseWholeModule(context, syntax, imported)) {
    const isKnown =
      from.text === 'std' ? importFromStd(context, name) : imported && importName(context, imported, name);
    if (!isKnown) unit.journal.set(module.unknown, name.text, true);
  }
}

/** Gives the names that were most likely wanted, so that using them is no further error. */
function refuseWholeModule(
  context: Context,
  { module: from, span }: StatementOf<'import'>,
  imported: Module | undefined,
): Name[] {
  const { unit, module } = context;
  unit.journal.set(module.unknown, from.text, true);
  const offered = imported ? offeredBy(imported) : [];
  unit.budget.spend(offered.length, span);
  const list = offered.length === 1 ? offered[0] : `{${offered.join(', ')}}`;
  const help =
    from.text === 'std'
      ? fix('the built-ins need no import', replacing(span, ''))
      : offered.length > 0
        ? fix(
            `name what this file uses: \`import ${from.text}::${list};\``,
            replacing({ ...span, start: from.span.end }, `::${list};`),
          )
        : `name what this file uses: \`import ${from.text}::{a, b};\``;
  if (imported || from.text === 'std')
    report(context, { kind: 'unexpectedToken', message: 'a whole module cannot be imported', span, help });
  return offered.map((text) => ({ text, span }));
}

/** The names that other files can import. */
export function offeredBy(module: Module): string[] {
  const { functions, variables } = module.scope;
  const names = [
    ...[...module.types].filter(([, type]) => type.module === module),
    ...[...functions].filter(([, all]) => [...all.values()].some((each) => each.module === module && each.isPublic)),
    ...[...variables].filter(([, variable]) => variable.offeredBy === module),
  ].map(([name]) => name);
  return [...new Set(names)];
}

/** The identities of the host's modules start with this, as no path does. */
const OF_THE_HOST = '\0';

/** A script's own modules go first. The host's see only one another. */
function findModule({ unit: { options }, module }: Context, { text, span }: Name): FoundModule {
  const own = module.file?.identity.startsWith(OF_THE_HOST) ? undefined : options.findModule?.(text, span.source);
  const source = own && 'source' in own ? undefined : options.host?.modules.get(text);
  if (source) return { source, identity: OF_THE_HOST + text };
  return (
    own ?? {
      missing: options.host?.modules.size ? 'the host has no such module' : 'this host passes no modules to scripts',
    }
  );
}

export function loadModule(context: Context, written: Name): Module | undefined {
  const { text: name, span } = written;
  const { unit } = context;
  const { importing, options, problems, budget } = unit;
  budget.checkClock(span);
  const found = findModule(context, written);
  const identity = 'identity' in found ? found.identity : undefined;
  const host = identity?.startsWith(OF_THE_HOST) ? options.host : undefined;
  const shared = host && !unit.top.isShared ? importShared(context, host, written) : undefined;
  if (shared) return shared;
  const start = importing.findIndex((outer) =>
    outer.identity === undefined ? outer.name === name && !host : outer.identity === identity,
  );
  if (start >= 0) {
    const cycle = [...importing.slice(start).map((outer) => outer.name), name].join(' → ');
    const help = 'move what they share into a third';
    return void report(context, {
      kind: 'importCycle',
      message: `these modules import each other: ${cycle}`,
      span,
      help,
    });
  }
  if ('missing' in found)
    return void report(context, {
      kind: 'missingModule',
      message: `cannot import \`${name}\`: ${found.missing}`,
      span,
      help: suggest(context, written, options.host?.modules.keys() ?? []),
    });
  const known = unit.modules.get(found.identity);
  if (known ? isUnchanged(unit, known, found) : unit.modules.has(found.identity)) return known;
  if (importing.length > MAX_NESTING)
    return void report(context, {
      kind: 'tooDeep',
      message: `imports go more than ${MAX_NESTING} modules deep here`,
      span,
    });

  budget.hold(MODULE_BYTES, span);
  const statements = (options.read ?? parse)(found.source, problems, { strict: options.strict }, budget);
  const module = statements && new Module(name, found);
  unit.journal.set(unit.modules, found.identity, module);
  if (!statements || !module) return undefined;
  unit.unchanged.set(module, true);
  importing.push({ name, identity });
  checkModule(topLevelOf(unit, module), statements);
  importing.pop();
  unit.finished.push({ module, statements: unit.statements.length, saved: unit.saved.variables.length });
  return module;
}

const MODULE_BYTES = 3000;

/** Whether a module that an earlier REPL entry read, and each that it imports, is still what is found. */
function isUnchanged(unit: Unit, module: Module, found: FoundModule | undefined): boolean {
  const { file } = module;
  if (!file || !found || 'missing' in found || found.identity !== file.identity) return false;
  const answer =
    unit.unchanged.get(module) ??
    (unit.modules.get(file.identity) === module &&
      found.source.text === file.source.text &&
      [...module.imports].every(([name, imported]) =>
        isUnchanged(unit, imported, unit.options.findModule?.(name, found.source)),
      ));
  unit.unchanged.set(module, answer);
  return answer;
}

function importName(context: Context, from: Module, name: Name): boolean {
  const { text, span } = name;
  const own = <Item extends { module: Module }>(item: Item | undefined): item is Item => item?.module === from;
  const type = from.types.get(text);
  const functions = [...(from.scope.functions.get(text)?.values() ?? [])].filter(own);
  context.unit.budget.spend(from.scope.functions.get(text)?.size ?? 0, span);
  context.unit.budget.hold(2 * MAP_ENTRY_BYTES * functions.length, span);
  const offered = functions.filter((each) => each.isPublic);
  if (own(type)) addType(context, name, type);
  for (const symbol of offered) addOverload(context, context.scope.functions, text, symbol, span, true);
  const variable = from.scope.variables.get(text);
  const isConstant = variable?.offeredBy === from;
  if (isConstant) importConstant(context, name, variable);
  const { observer } = context.unit;
  for (const symbol of offered.length > 0 ? offered : functions) observer?.name?.(span, { kind: 'function', symbol });
  if (isConstant) observer?.name?.(span, { kind: 'variable', symbol: variable });
  if (own(type) || offered.length > 0 || isConstant) return true;
  if (from.unknown.has(text) && functions.length === 0) return false;
  if (functions.length > 0) report(context, notPublic(functions[0], span));
  else if (variable?.frozenBy === 'const' && !variable.offeredBy) {
    const related = [{ span: variable.span, message: 'declared here' }];
    report(context, {
      kind: 'notPublic',
      message: `\`${text}\` is not \`pub\`, so only its own file can use it`,
      span,
      related,
      help: `write \`pub const ${text}\``,
    });
  } else {
    const help = variable
      ? 'a variable can be imported only if it is a `pub const`'
      : suggest(context, name, from.scope.functions.keys(), from.types.keys());
    reportMissing(context, from.name, text, span, help);
  }
  return false;
}

function importConstant(context: Context, { text, span }: Name, constant: VariableSymbol): void {
  const { variables } = context.scope;
  const earlier = variables.get(text);
  if (earlier && earlier !== constant && !mayRedeclare(context, earlier, span)) return;
  context.unit.journal.set(variables, text, constant);
}

function importFromStd(context: Context, name: Name): boolean {
  const { module, unit } = context;
  const { text, span } = name;
  if (text === DIVISION.name && module.types.get(text)?.resolve() !== DIVISION) {
    addType(context, name, {
      name: text,
      span,
      entry: unit.entry,
      module: new Module('std'),
      typeParameters: [],
      resolve: () => DIVISION,
    });
  }
  if (
    text === DIVISION.name ||
    PREDECLARED_TYPES.has(text) ||
    text === 'Map' ||
    text === 'Set' ||
    builtinsNamed(text).length > 0
  ) {
    unit.journal.set(module.fromStd, text, true);
    observeCallee(context, name, builtinsNamed(text)[0]);
    return true;
  }
  if (text === 'malloc' || text === 'allocate') report(context, leftOut('`malloc` and raw memory', span));
  else
    reportMissing(
      context,
      'std',
      text,
      span,
      suggest(
        context,
        name,
        PUBLIC_BUILTINS.map((builtin) => builtin.name),
        PREDECLARED_TYPES.keys(),
      ),
    );
  return false;
}

function reportMissing(context: Context, module: string, name: string, span: Span, help: Help | undefined): void {
  report(context, {
    kind: 'missingExport',
    message: `\`${module}\` has no function, type or constant \`${name}\``,
    span,
    help,
  });
}
