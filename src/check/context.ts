import type { Problem, Problems } from '../diagnostics/problem.js';
import type { SourceText, Span } from '../diagnostics/source.js';
import type { FunctionDef, Node, Variable } from '../typed/nodes.js';
import type { Signature } from '../typed/signature.js';
import type { Journal } from './journal.js';
import type { Shape } from './shapes.js';
import type { Callable, Declared, FunctionSymbol, Module, Scope, VariableSymbol } from './symbols.js';

export interface CheckOptions {
  readonly strict?: boolean;
  readonly host?: readonly Signature[];
  /** The source of a module, or why there is none. */
  readonly findModule?: (name: string) => SourceText | { readonly missing: string };
}

/** What lasts from one REPL entry to the next. A file has one of these to itself. */
export interface Workspace {
  readonly options: CheckOptions;
  readonly journal: Journal;
  /** `undefined` for a module that could not be read. */
  readonly modules: Map<string, Module | undefined>;
  /** Associated functions by their type, then by name. */
  readonly associated: Map<Shape, Map<string, readonly FunctionSymbol[]>>;
  readonly operators: Map<string, readonly FunctionSymbol[]>;
}

/** For tools that need to know more than the typed tree tells. */
export interface Observer {
  /** Hears of each place where a declared name is written. */
  name?(span: Span, symbol: Declared): void;
  /** Hears of each variable that is not found, and each field, with the type that lacks it. */
  unknown?(name: string, context: Context, owner?: Shape): void;
}

/** The checking of one file with its modules, or of one REPL entry. */
export interface Unit extends Workspace {
  readonly problems: Problems;
  readonly entry: number;
  readonly top: FunctionDef;
  readonly statements: Node[];
  readonly functions: FunctionDef[];
  readonly captured: Map<Variable, VariableSymbol>;
  /** The modules now being checked, outermost first. */
  readonly importing: string[];
  readonly hostFunctions: Map<string, Callable[]>;
  /** What this entry declares again. */
  readonly redeclared: Set<string>;
  readonly observer?: Observer;
  /** Counts declarations and uses of variables whose number type is still undecided. */
  undecidedUses: number;
  /** The statement being checked, for an error that has no better place. */
  latest: Span;
}

/** Where in a program the checker is. */
export interface Context {
  readonly unit: Unit;
  readonly module: Module;
  readonly scope: Scope;
  /** `undefined` at a top level. */
  readonly function: FunctionSymbol | undefined;
  /** The loop whose body this is. */
  readonly loop: { hasBreak: boolean } | undefined;
  /** What `Self` names, inside `impl`. */
  readonly self: Shape | undefined;
}

/** Whether the four `fn` rules hold here. */
export function insideFn(context: Context): boolean {
  return context.function?.keyword === 'fn';
}

export function ownerOf(context: Context): FunctionDef {
  return context.function?.definition ?? context.unit.top;
}

export function report(context: Context, problem: Problem): void {
  context.unit.problems.report(problem);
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
  const related = [{ span: earlier.span, message: 'first declared here' }];
  report(context, {
    kind: 'duplicate',
    message: `\`${earlier.name}\` is already declared in this block`,
    span,
    related,
    ...details,
  });
  return false;
}
