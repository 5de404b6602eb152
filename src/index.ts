// `reid-lang`: the public API. What it exports is promised for good.
export * from './bytecode-only.js';
export { check, compile, type CompileLimits, type CompileOptions } from './host/index.js';
