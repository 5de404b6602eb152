// `reid-lang`: the public API. What it exports is promised for good.
export { check, compile } from './host/compile.js';
export type { CompileLimits, CompileOptions } from './host/options.js';
export * from './runtime.js';
