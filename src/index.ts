// `reid-lang`: the public API. What it exports is promised for good.
export * from './bytecode-only.js';
export {
  check,
  compile,
  compileFormula,
  type CompileLimits,
  type CompileOptions,
  defineHost,
  type EvaluateOptions,
  type Formula,
  type FormulaOptions,
  type FormulaResult,
  type FormulaValues,
} from './host/index.js';
