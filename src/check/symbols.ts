import { baseName, excerpt, type SourceText, type Span } from '../diagnostics/index.js';
import {
  type Field,
  type FunctionDef,
  newVariable,
  type Node,
  type Signature,
  type Type,
  type TypeParameter,
  typeParametersText,
  type Variable,
} from '../typed/index.js';
import type { Context } from './context.js';
import type { Checked, Draft } from './inference/draft.js';
import { finalType, inferredName, type InferredType, type Leaf } from './inference/inferred-types.js';
import type { Original } from './messages/originals.js';

/** Something that a script declares. */
export interface Declared {
  readonly name: string;
  readonly span: Span;
  /** The REPL entry that declared it. A later one may declare the name again. */
  readonly entry: number;
}

export interface VariableSymbol extends Declared {
  readonly type: InferredType;
  readonly owner: FunctionDef;
  /** Why it cannot be changed, if it cannot. */
  readonly frozenBy: 'let' | 'const' | 'pattern' | 'parameter' | 'loop' | 'caught' | 'input' | undefined;
  /** For a `const` of the host's: its value. */
  readonly literal?: Node;
  readonly isInFn: boolean;
  /** Some of its type was unknown where it was declared. */
  readonly isTypedByUse: boolean;
  /** For a `pub const`: the module that offers it. */
  readonly offeredBy?: Module;
  /** For a name that a loop or a pattern binds under `&mut`. */
  readonly alias?: Alias;
  /** What gives it its value, if that is no `let`. A `test` is the pattern of `match`, `if let` or `while let`. */
  readonly boundBy?: 'parameter' | 'test';
  /** It has `mut`, as a parameter or in a pattern, which says that changing a copy is meant. */
  readonly isMeantCopy?: boolean;
  /** For fixes: its written type, its first value, and how it could stand for what that was copied from. */
  readonly typeSpan?: Span;
  readonly valueSpan?: Span;
  readonly original?: Original;
  variable?: Variable;
}

/** A name that stands for a place if the body changes it. So it is known only at the end of the body what it is. */
export interface Alias {
  changedAt?: Span;
  /** A closure or a nested function uses it. */
  isCaptured?: boolean;
}

export function isLent({ alias, boundBy }: VariableSymbol): boolean {
  return alias?.changedAt !== undefined && !(alias.isCaptured && boundBy === 'test');
}

/** A variable gets its slot when the tree is built, as only then is its type final. */
export function variableOf(symbol: VariableSymbol): Variable {
  if (symbol.variable) return symbol.variable;
  const inner = finalType(symbol.type);
  const type: Type = isLent(symbol) ? { kind: 'borrow', inner, mutable: true } : inner;
  return (symbol.variable = newVariable(symbol.owner, type, symbol));
}

export interface TypeSymbol extends Declared {
  readonly module: Module;
  /** They stand in what it resolves to. */
  readonly typeParameters: readonly TypeParameter[];
  /** An alias is resolved on first use, as it may name a later type. */
  resolve(): InferredType;
}

/** A function of a script or of the host, a built-in, or what makes a variant or a struct. */
export interface Callable {
  readonly name: string;
  /** Present if it must be instantiated for each call. Those of its `impl` come first. */
  readonly typeParameters?: readonly TypeParameter[];
  /** The type of its `impl`, if that has type arguments. */
  readonly self?: InferredType;
  /** Present in an instance. */
  readonly generic?: Callable;
  readonly typeArguments?: readonly InferredType[];
  readonly params: readonly Field<Leaf>[];
  readonly result: InferredType;
  readonly neverReturns?: boolean;
  /** It can follow a dot. */
  readonly hasReceiver?: boolean;
  /** What declares it, if it is a built-in or the host's. */
  readonly signature?: Signature;
  /** An instance has that of its generic, with itself for `this`. */
  makeCall(this: Callable, context: Context, operands: Node[], span: Span): Node;
  /** In place of the usual checking of its arguments. */
  apply?(context: Context, args: readonly Checked[], span: Span): Draft;
}

export interface FunctionSymbol extends Callable, Declared {
  readonly definition: FunctionDef;
  readonly module: Module;
  readonly keyword: 'def' | 'fn';
  readonly isPublic: boolean;
  readonly hasReceiver: boolean;
}

/** The functions of one name, by their parameter types. In a table that modules share, by their module too. */
export type OverloadTable = Map<string, FunctionSymbol>;

export function parameterText(param: Field<Leaf>): string {
  const value = param.default ? ` = ${excerpt(param.default.span)}` : '';
  return (/^\d/.test(param.name) ? '' : `${param.name}: `) + inferredName(param.type) + value;
}

/** How many arguments a call must give. */
export function requiredOf({ params }: Pick<Callable, 'params'>): number {
  let count = params.length;
  while (params[count - 1]?.default) count--;
  return count;
}

export function headerOf(
  { name, typeParameters, params, result }: Pick<Callable, 'name' | 'typeParameters' | 'params' | 'result'>,
  mostParams = 12,
): string {
  const shown = params.slice(0, mostParams).map(parameterText);
  const list = [...shown, ...(params.length > mostParams ? ['…'] : [])].join(', ');
  return `${name}${typeParametersText(typeParameters)}(${list})${result.kind === 'void' ? '' : ` -> ${inferredName(result)}`}`;
}

/** Candidates for a message. If any is of another file, each names its own. */
export function candidatesText(here: Module, callees: readonly Callable[]): string[] {
  const declared = (callee: Callable): FunctionSymbol | undefined =>
    'module' in callee ? (callee as FunctionSymbol) : undefined;
  const namesFiles = callees.some((callee) => (declared(callee)?.module ?? here) !== here);
  return callees.map((callee) => {
    const file = namesFiles && declared(callee)?.span.source.name;
    return `\`${headerOf(callee)}\`${file ? `, from ${baseName(file)}` : ''}`;
  });
}

const NO_VARIABLES: ReadonlyMap<string, VariableSymbol> = new Map();

/** The names that one block declares. Variables and functions do not clash. */
export class Scope {
  readonly variables = new Map<string, VariableSymbol>();
  readonly functions = new Map<string, OverloadTable>();
  /** The `let` statements of the block, for telling "not yet" from "not at all". */
  upcoming: readonly { readonly text: string; readonly span: Span }[] = [];

  /** Its last statement. */
  last: Span | undefined = undefined;

  /** At a top level, the host's `const`s. The script's own names go first. */
  outer: ReadonlyMap<string, VariableSymbol> = NO_VARIABLES;

  constructor(readonly parent?: Scope) {}

  /** This scope and those round it, innermost first. */
  chain(): Scope[] {
    const scopes: Scope[] = [this];
    for (let scope = this.parent; scope; scope = scope.parent) scopes.push(scope);
    return scopes;
  }

  findVariable(name: string): VariableSymbol | undefined {
    const found = this.variables.get(name) ?? (this.parent ? this.parent.findVariable(name) : this.outer.get(name));
    return found?.literal && this.functions.has(name) ? undefined : found;
  }
}

/** The top level of one file. */
export class Module {
  readonly scope = new Scope();
  readonly types = new Map<string, TypeSymbol>();
  /** The names imported from `std`. */
  readonly fromStd = new Map<string, true>();
  /** The modules that it imports, directly or not. Their associated functions and operators apply here. */
  readonly uses = new Map<Module, true>();
  /** Names whose import failed. Using one is no further error. */
  readonly unknown = new Map<string, true>();

  /** What each of its imports led to. */
  readonly imports = new Map<string, Module>();

  constructor(
    readonly name: string,
    /** Absent for the file that is run, the REPL and `std`. */
    readonly file?: { readonly source: SourceText; readonly identity: string },
  ) {}
}
