// Checks a REPL's entries one after another, as if each went on from the last.
import type { Problem, SourceText, Span } from '../diagnostics/index.js';
import { closuresIn } from '../effects/index.js';
import { parse, type Statement, type StatementOf } from '../syntax/index.js';
import type { FunctionDef, TypedProgram } from '../typed/index.js';
import type { CheckOptions, Context, Unit, Workspace } from './context.js';
import { addStatement, checkTopLevel, finishTopLevel, topLevelOf } from './declarations/modules.js';
import { EmptyBraces } from './expressions/collections.js';
import { checkExpression } from './expressions/expressions.js';
import { closed, owned } from './inference/coerce.js';
import { block, type Draft } from './inference/draft.js';
import type { Observer } from './observer.js';
import { callMain } from './program.js';
import { dropped, hasValue, inNewScope } from './statements/blocks.js';
import { declareVariable, letStatement } from './statements/variables.js';
import { type FunctionSymbol, Module, variableOf, type VariableSymbol } from './symbols.js';
import { finishUnit, newUnit, newWorkspace } from './unit.js';

const LAST_VALUE = '_';

export interface CheckedEntry {
  /** Present if there was no error. If the entry ends in a value, that is the value of its top level. */
  readonly program: TypedProgram | undefined;
  readonly problems: Problem[];
  readonly statements: readonly Statement[];
  /** The names that it declares again. */
  readonly redeclared: readonly string[];
  /** The `_` that takes its value. */
  readonly result: VariableSymbol | undefined;
  /** The `fn main()` that is called at its end. */
  readonly main: FunctionSymbol | undefined;
  /** The top-level variables whose names it takes. */
  readonly hidden: readonly VariableSymbol[];
  /** Its generic functions, of which a later entry may need instances. */
  readonly templates: readonly FunctionDef[];
}

export interface EntryOptions {
  /** It is a whole script: `fn main()` is called, and no value is shown. */
  readonly isFile?: boolean;
  /** The last `;` may be left out, as it may in all but a file. */
  readonly isSnippet?: boolean;
  readonly observer?: Observer;
  /** Above that of each entry that has been accepted. By default, just above. */
  readonly number?: number;
}

/** After each `check`, call `accept` or `reject`. */
export class EntryChecker {
  readonly workspace: Workspace;
  readonly module = new Module('');
  private readonly functions: FunctionDef[] = [];
  private pending: readonly FunctionDef[] = [];
  private pendingTop: FunctionDef | undefined;
  private pendingNumber = 0;
  private acceptedNumber = 0;

  constructor(options: CheckOptions) {
    this.workspace = newWorkspace(options, true);
  }

  check(
    source: SourceText,
    { isFile = false, isSnippet = !isFile, observer, number = this.acceptedNumber + 1 }: EntryOptions = {},
  ): CheckedEntry {
    this.pendingNumber = number;
    const unit = newUnit(this.workspace, source.span(0, 0), { entry: number, importing: [], observer });
    const context = topLevelOf(unit, this.module);
    let statements: Statement[] = [];
    let result: VariableSymbol | undefined;
    let main: FunctionSymbol | undefined;
    const checkAll = (): boolean => {
      const parsed = parse(
        source,
        unit.problems,
        { strict: this.workspace.options.strict, isEntry: isSnippet },
        unit.budget,
      );
      if (!parsed) return false;
      statements = parsed.filter((statement) => statement.kind !== 'blank');
      const last = statements.at(-1);
      const isShown = !isFile && last?.kind === 'expression';
      checkTopLevel(context, isShown ? statements.slice(0, -1) : statements);
      if (isShown) addStatement(context, () => keepValue(context, last, (symbol) => (result = symbol)));
      finishTopLevel(context);
      if (isShown && result) endWithValue(unit, result, last.span);
      if (isFile) main = callMain(context);
      return true;
    };
    const { program, problems } = finishUnit(unit, checkAll, () => this.functions);
    this.pending = unit.functions;
    this.pendingTop = unit.top;
    const redeclared = [...unit.redeclared].filter((name) => name !== LAST_VALUE);
    return { program, problems, statements, redeclared, result, main, hidden: unit.hidden, templates: unit.templates };
  }

  /** Forgets `_`, and gives its variable. */
  forgetLastValue(): VariableSymbol | undefined {
    const { variables } = this.module.scope;
    const symbol = variables.get(LAST_VALUE);
    // One that the user declared has a name that is written somewhere.
    if (!symbol || symbol.span.end > symbol.span.start) return undefined;
    variables.delete(LAST_VALUE);
    return symbol;
  }

  accept(): void {
    this.acceptedNumber = this.pendingNumber;
    this.keepCode();
    this.workspace.journal.commit();
  }

  /** For an entry whose code may be called later. That of a failed one may be too, by way of a closure that it stored. */
  keepCode(): void {
    const { pendingTop } = this;
    for (const definition of this.pending) this.functions.push(definition);
    if (pendingTop && closuresIn([pendingTop]).length > 0) this.functions.push(pendingTop);
    this.pending = [];
    this.pendingTop = undefined;
  }

  reject(): void {
    this.workspace.journal.rollBack();
  }
}

/** An entry's last expression. If it has a value, that is kept in `_`, which `onKept` gets. */
function keepValue(
  context: Context,
  { expression, span }: StatementOf<'expression'>,
  onKept: (symbol: VariableSymbol) => void,
): Draft {
  const { unit, scope } = context;
  const checked = checkExpression(context, expression);
  if (!hasValue(checked) || checked instanceof EmptyBraces) return dropped(checked);
  const value = owned(closed(context, checked));
  const isTaken = scope.variables.get(LAST_VALUE)?.entry === unit.entry;
  const symbol = declareVariable(
    isTaken ? inNewScope(context) : context,
    { text: LAST_VALUE, span: { ...span, end: span.start } },
    value.type,
  );
  onKept(symbol);
  return letStatement(symbol, value, span);
}

function endWithValue(unit: Unit, symbol: VariableSymbol, span: Span): void {
  const variable = variableOf(symbol);
  unit.statements.push({ kind: 'variable', type: variable.type, span, operands: [], variable });
  unit.top.body = block(unit.statements, span, variable.type);
}
