// `reid-lang/runtime`: loads and runs bytecode, without the parser and the checker.
// It names the files of host/, as that folder's face has the compiler in it.
export type { Diagnostic, DiagnosticFix, StackFrame } from './diagnostics/diagnostic.js';
export { defineHost, type Host, type HostDefinition } from './host/defining/define.js';
export { ReidError, ScriptError } from './host/errors/error.js';
export type { HostFunctions, Limits, LoadOptions, RunOptions, Slice, TaskOptions } from './host/defining/options.js';
export type { Instance } from './host/tasks/instance.js';
export type { Task, TaskState } from './host/tasks/task.js';
export { load, type Program, type ScriptSignature } from './host/program.js';
export { restore, type Restored, type RestoreOptions } from './host/restore.js';
export type { HostApi, HostTypes, HostValue, SavedData, ScriptFunction } from './host/typescript/public.js';
export type { HandleDefinition } from './host/values/boundary.js';
