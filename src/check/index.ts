// The checker: from source to a typed program, with every compile-time error. A file, or a REPL's entries in turn.
export type { CheckOptions, FoundModule } from './context.js';
export { EntryChecker, type EntryOptions } from './entries.js';
export { type FormulaTerms, formulaType } from './formula.js';
export { checkHostValue, standInFor } from './host-values.js';
export type { Observer } from './observer.js';
export { type CheckResult, checkProgram } from './program.js';
export {
  type Declared,
  type FunctionSymbol,
  type TypeSymbol,
  type VariableSymbol,
  requiredOf,
  variableOf,
} from './symbols.js';
