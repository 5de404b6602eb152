// The library: compiling, loading and running for a host, and the values that cross between it and a script.
// What needs no compiler is exported by src/bytecode-only.ts.
export { check, compile, defineHost } from './compile.js';
export { compileFormula, type Formula } from './formula.js';
export type { FormulaResult, FormulaValues } from './typescript/public.js';
export type { CompileLimits, CompileOptions, EvaluateOptions, FormulaOptions } from './defining/options.js';
