// The checker: from source to a typed program, with every compile-time error. A file, or a REPL's entries in turn.
export type { CheckOptions, FoundModule } from './context.js';
export { EntryChecker, type EntryOptions } from './entries.js';
export type { Observer } from './observer.js';
export { checkProgram, type CheckResult } from './program.js';
export { type Declared, type FunctionSymbol, type TypeSymbol, variableOf, type VariableSymbol } from './symbols.js';
export { type FormulaTerms, formulaType } from './formula.js';
