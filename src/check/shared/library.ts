// The host's modules. They are checked once, and their trees never change after that: a script that imports one gets
// clones of the functions that it can reach, as it does of a generic function.
import { append, remembered } from '../../base/index.js';
import type { HostInterface } from '../../declarations/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { Name } from '../../syntax/index.js';
import { isIn, type Node, type Saved, type Variable, walk } from '../../typed/index.js';
import type { Context, Unit } from '../context.js';
import { loadModule, topLevelOf } from '../declarations/modules.js';
import { isThunkCall } from '../defaults/declared.js';
import type { Instances } from '../generics/generic-types.js';
import { block } from '../inference/draft.js';
import type { InferredType } from '../inference/inferred-types.js';
import { listDefaults, reserveSaved } from '../statements/saved.js';
import { type FunctionSymbol, Module, type OverloadTable } from '../symbols.js';
import { finishUnit, newUnit, newWorkspace } from '../unit.js';

export interface SharedStatement {
  readonly node: Node;
  /** Present if all that it does is to give this its value, so that a script that never uses it can do without. */
  readonly onlySets?: Variable;
  /** What must be added to the numbers of its saved variables, which are those in the library. */
  readonly savedShift?: number;
}

interface LibraryModule {
  readonly module: Module;
  readonly statements: readonly SharedStatement[];
  readonly saved: Saved['variables'];
  readonly firstSaved: number;
  /** Its associated functions and, with no owner, its operators, as they stand in their tables. */
  readonly members: { owner: InferredType | undefined; name: string; key: string; symbol: FunctionSymbol }[];
}

interface Library {
  readonly modules: ReadonlyMap<string, LibraryModule>;
  readonly instances: Instances;
}

const LIBRARIES = new WeakMap<HostInterface, Library | undefined>();

/**
 * Gives the module, and adds it to the program. `undefined` if the library has an error: its modules are then read like
 * a script's own, so that only those who import the wrong one hear of that.
 */
export function importShared(context: Context, host: HostInterface, { text, span }: Name): Module | undefined {
  const { unit } = context;
  if (!LIBRARIES.has(host)) unit.budget.offTheClock(() => LIBRARIES.set(host, checked(host)));
  const library = LIBRARIES.get(host);
  if (!library) return undefined;
  unit.instances.borrow(library.instances);
  unit.needsCloning = true;
  return add(context, library, text, span);
}

function add(context: Context, library: Library, name: string, span: Span): Module {
  const { unit } = context;
  const { module, statements, saved, firstSaved, members } = library.modules.get(name) as LibraryModule;
  const identity = module.file?.identity as string;
  if (unit.modules.has(identity)) return module;
  unit.modules.set(identity, module);
  for (const imported of module.imports.keys()) add(context, library, imported, span);
  const savedShift = unit.saved.variables.length - firstSaved;
  for (const entry of saved) {
    unit.saved.variables[reserveSaved(context, entry.name, span)] = entry;
    listDefaults(context, entry.variable.type, span);
  }
  const placeholder = block([], span);
  unit.statements.push(placeholder);
  unit.shared.set(placeholder, saved.length > 0 ? statements.map((each) => ({ ...each, savedShift })) : statements);
  for (const { owner, name, key, symbol } of members) {
    const table = owner ? remembered(unit.associated, owner, () => new Map<string, OverloadTable>()) : unit.operators;
    remembered(table, name, () => new Map()).set(key, symbol);
  }
  return module;
}

/** All modules at once, so that no script can have made an instance of a type that a later module needs too. */
function checked(host: HostInterface): Library | undefined {
  const [first] = host.modules.values();
  const start = first.span(0, 0);
  const unit = newUnit(
    newWorkspace({ host }, false),
    start,
    { entry: 0, importing: [{ name: '', identity: '' }] },
    true,
  );
  const context = topLevelOf(unit, new Module(''));
  const { program } = finishUnit(unit, () => {
    for (const text of host.modules.keys()) loadModule(context, { text, span: start });
    return true;
  });
  return program && { modules: modulesOf(unit), instances: unit.instances };
}

function modulesOf({ finished, statements, saved, associated, operators }: Unit): Map<string, LibraryModule> {
  const members = new Map<Module, LibraryModule['members']>();
  for (const [owner, table] of [...associated, [undefined, operators] as const])
    for (const [name, overloads] of table)
      for (const [key, symbol] of overloads) append(members, symbol.module, { owner, name, key, symbol });
  return new Map(
    finished.map((end, index) => {
      const start = finished[index - 1] ?? { statements: 0, saved: 0 };
      const { module } = end;
      const own = {
        module,
        statements: statements
          .slice(start.statements, end.statements)
          .map((node) => ({ node, onlySets: onlySetBy(node) })),
        saved: saved.variables.slice(start.saved, end.saved),
        firstSaved: start.saved,
        members: members.get(module) ?? [],
      };
      return [module.name, own];
    }),
  );
}

function onlySetBy(statement: Node): Variable | undefined {
  let doesMore = false;
  walk(statement, (node) => {
    const isCall =
      isIn(node, 'call') && !isThunkCall(node) && !(node.kind === 'builtin' && node.signature.name === 'Set::from');
    doesMore ||= isCall || node.kind === 'loop' || (isIn(node, 'store') && node.kind !== 'let');
  });
  return statement.kind === 'let' && !doesMore ? statement.variable : undefined;
}
