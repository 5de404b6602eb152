import type { HostInterface } from '../declarations/index.js';
import {
  type BudgetOptions,
  type CompileBudget,
  fix,
  type Help,
  nearestName,
  type Problem,
  type Problems,
  replacing,
  type Source,
  type SourceText,
  type Span,
} from '../diagnostics/index.js';
import type { ClosureParameter, Name, parse } from '../syntax/index.js';
import { Builder, type FunctionDef, type Node, type TypedProgram, type TypeParameter } from '../typed/index.js';
import type { HostFunctions } from './declarations/host-functions.js';
import type { Defaults } from './defaults/declared.js';
import type { Guard } from './expressions/chains.js';
import type { FormulaTerms } from './formula.js';
import type { Instances } from './generics/generic-types.js';
import type { Checked, Draft } from './inference/draft.js';
import type { Inference } from './inference/from-use.js';
import type { InferredType } from './inference/inferred-types.js';
import type { OverloadSetCache } from './inference/overload-sets.js';
import type { Journal } from './journal.js';
import type { Observer } from './observer.js';
import type { ShownDecimal } from './passes/shown-digits.js';
import type { SharedStatement } from './shared/library.js';
import type { SavedLets } from './statements/saved.js';
import type { Declared, FunctionSymbol, Module, OverloadTable, Scope, VariableSymbol } from './symbols.js';

export type FoundModule = { readonly source: SourceText; readonly identity: string } | { readonly missing: string };

export interface CheckOptions {
  readonly strict?: boolean;
  readonly host?: HostInterface;
  /** The source is a formula, and no script. */
  readonly formula?: FormulaTerms;
  /** The file may be a module, of which the host expects nothing. */
  readonly mayBeModule?: boolean;
  readonly limits?: BudgetOptions;
  /** The last `;` may be left out, as in code on a command line. */
  readonly isEntry?: boolean;
  /** If the file ends in an expression, it prints the value of that. */
  readonly printsValue?: boolean;
  /** The source of a module, or why there is none. Sources with one `identity` are one module. */
  readonly findModule?: (name: string, importer: Source) => FoundModule;
  /** What the program will take once it is bound, for those who must keep that within the limit too. */
  readonly bytesBound?: (program: TypedProgram) => number;
  /** For tests: copy elision keeps each copy that it would drop, at no cost in steps. */
  readonly keepsCopies?: boolean;
  /** In place of `parse`, for a tool that keeps trees. */
  readonly read?: typeof parse;
  readonly observer?: Observer;
}

/** What lasts from one REPL entry to the next. A file has one of these to itself. */
export interface Workspace {
  readonly options: CheckOptions;
  readonly journal: Journal;
  /** By identity. `undefined` for a module with a syntax error. */
  readonly modules: Map<string, Module | undefined>;
  readonly instances: Instances;

  /** Associated functions by their type, or the generic one that it is an instance of, then by name. */
  readonly associated: Map<InferredType, Map<string, OverloadTable>>;
  readonly operators: Map<string, OverloadTable>;
}

/** Where problems go, and what work is charged to. */
export interface Reporting {
  readonly problems: Problems;
  readonly budget: CompileBudget;
  /** The statement being checked, for an error that has no better place. */
  latest: Span;
}

/** The typed program, as far as it has been built. */
export interface Output {
  readonly top: FunctionDef;
  readonly statements: Node[];
  readonly functions: FunctionDef[];
  /** The generic ones, which leave `functions` once they are cloned. */
  templates: readonly FunctionDef[];
  /** It declares or calls something generic, or uses shared code. */
  needsCloning: boolean;
  readonly defaults: Defaults;
  readonly saved: SavedLets;
  /** The top-level statements of the host's that it has imported, by the empty blocks that keep their places. */
  readonly shared: Map<Node, readonly SharedStatement[]>;
}

interface Imports {
  /** The modules now being checked, outermost first. */
  readonly importing: { readonly name: string; readonly identity: string | undefined }[];
  /** The modules of earlier entries whose files have been looked at again, and whether they are as they were. */
  readonly unchanged: Map<Module, boolean>;
  /** The modules that have been checked from their source, in the order in which they ended, each with the counts of the statements and saved variables by then. */
  readonly finished: { readonly module: Module; readonly statements: number; readonly saved: number }[];
  /** Those of the module that is being checked. */
  hostFunctions: HostFunctions;
}

/** What is noted on the way for warnings and fixes. None of it changes the program. */
export interface Notes {
  /** All but those at the top level of a REPL, which a later entry may yet hand on. */
  readonly variables: VariableSymbol[];
  /** The copies that a script has asked for, or has been warned of already. */
  readonly meantCopies: Set<Node>;
  /** The values of the variables that start as a division, and the closures that lack types, by their places. */
  readonly quotients: Map<VariableSymbol, Draft>;
  readonly untypedClosures: Map<Span, { readonly problem: Problem; readonly parameters: readonly ClosureParameter[] }>;
  /** The first error for changing each variable that lacks `mut`. Its fix depends on the whole function. */
  readonly frozenChanges: Map<VariableSymbol, Problem>;
  readonly shownDecimals: ShownDecimal[];
}

/** What waits for a type to be known. */
interface Undecided {
  readonly inference: Inference;
  /** The top-level statements that wait for an unknown, by the empty blocks that keep their places. */
  readonly pending: Map<Node, Draft>;
  /** Counts declarations and uses of variables whose number type is still undecided. */
  undecidedUses: number;
  /** While a file's types are being declared: the checks that must wait until those are all filled in. */
  postponed: (() => void)[] | undefined;
}

/** The checking of one file with its modules, or of one REPL entry. A pass takes only the parts that it needs. */
export interface Unit extends Workspace, Reporting, Output, Imports, Notes, Undecided {
  readonly entry: number;
  /** What this entry declares again. */
  readonly redeclared: Set<string>;
  readonly hidden: VariableSymbol[];
  readonly overloadSets: OverloadSetCache;
  readonly observer?: Observer;
  /** The observer has had something left out. */
  isPartial: boolean;
}

/** The function or closure whose body is being checked. */
export interface Enclosing extends Pick<FunctionSymbol, 'name' | 'keyword' | 'definition' | 'result'> {
  /** Where its `-> T` would stand, if it is a declared function. */
  readonly bodySpan?: Span;
  /** Present while its result is being worked out from its body: takes each `return`. */
  readonly onReturn?: (value: Checked | undefined, span: Span) => Draft;
}

/** Where in a program the checker is. */
export interface Context {
  readonly unit: Unit;
  readonly module: Module;
  readonly scope: Scope;
  /** `undefined` at a top level. */
  readonly function: Enclosing | undefined;
  /** The loop whose body this is. */
  readonly loop: { hasBreak: boolean } | undefined;
  /** What `Self` names, inside `impl`. */
  readonly self: InferredType | undefined;
  /** Those of the `impl` and the functions round here, innermost last. */
  readonly typeParameters: readonly TypeParameter[];
  /** The optional that the nearest `if o?` has tested, for a message. */
  readonly tested?: Tested;
  /** One for each `?.` so far of the chain that is being checked. */
  readonly guards?: Guard[];
}

export interface Tested {
  readonly symbol: VariableSymbol;
  /** The condition. */
  readonly span: Span;
  readonly outer: Tested | undefined;
}

/** Whether the four `fn` rules hold here. */
export function insideFn(context: Context): boolean {
  return context.function?.keyword === 'fn';
}

export function ownerOf(context: Context): FunctionDef {
  return context.function?.definition ?? context.unit.top;
}

/** For lowering a form to about so many nodes. */
export function builderAt(context: Context, span: Span, nodes: number): Builder {
  context.unit.budget.keep(nodes, span);
  return new Builder(ownerOf(context), span);
}

export function report(context: Context, problem: Problem): void {
  context.unit.problems.report(problem);
}

/** Past this many errors nobody is reading suggestions, and each costs a look at every name. */
const MOST_SUGGESTIONS = 100;

export function wantsSuggestions(context: Context): boolean {
  return context.unit.problems.errorCount < MOST_SUGGESTIONS;
}

/** "Did you mean", from lists of names, as far as the budget allows. */
export function suggest(context: Context, { text, span }: Name, ...lists: Iterable<string>[]): Help | undefined {
  if (!wantsSuggestions(context)) return undefined;
  function* all(): Generator<string> {
    for (const list of lists) yield* list;
  }
  const near = nearestName(text, all(), (work) => context.unit.budget.spendOnSuggestion(work, span));
  return near === undefined ? undefined : fix(`did you mean \`${near}\`?`, replacing(span, near));
}

/**
 * Handles a name that its scope already has. Returns whether the new declaration may stand,
 * which it may only in a later REPL entry.
 */
export function mayRedeclare(context: Context, earlier: Declared, span: Span, details: Partial<Problem> = {}): boolean {
  if (earlier.entry !== context.unit.entry) {
    context.unit.redeclared.add(earlier.name);
    return true;
  }
  reportDuplicate(
    context,
    `\`${earlier.name}\` is already declared in this block`,
    span,
    earlier.span,
    'declared',
    details,
  );
  return false;
}

export function reportDuplicate(
  context: Context,
  message: string,
  span: Span,
  first: Span,
  verb = 'declared',
  more = {},
): void {
  report(context, {
    kind: 'duplicate',
    message,
    span,
    related: [{ span: first, message: `first ${verb} here` }],
    ...more,
  });
}
