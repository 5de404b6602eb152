// `reid-lang/runtime`: loads and runs bytecode, without the parser and the checker.
// It names the files of host/, as that folder's face has the compiler in it.
export type { Diagnostic, StackFrame } from './diagnostics/diagnostic.js';
export { ReidError } from './host/error.js';
export type { Instance } from './host/instance.js';
export type { HostFunctions, Limits, LoadOptions, RunOptions } from './host/options.js';
export { load, type Program } from './host/program.js';
