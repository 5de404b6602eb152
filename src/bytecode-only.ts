// `reid-lang/runtime`: loads and runs bytecode, without the parser and the checker.
// It names the files of host/, as that folder's face has the compiler in it.
export type { Diagnostic, DiagnosticFix, StackFrame } from './diagnostics/diagnostic.js';
export type { SavedData } from './host/saving/variables/format.js';
export { defineHost, type HandleDefinition, type Host, type HostDefinition } from './host/defining/define.js';
export { ReidError, ScriptError } from './host/errors/error.js';
export type { Instance } from './host/instance.js';
export type {
  HostFunctions,
  Limits,
  LoadOptions,
  RestoreOptions,
  RunOptions,
  Slice,
  TaskOptions,
} from './host/defining/options.js';
export type { Task, TaskState } from './host/tasks/task.js';
export { load, type Program, type ScriptSignature } from './host/program.js';
export { restore, type Restored } from './host/restore.js';
export type { HostApi, HostTypes, HostValue, ScriptFunction } from './host/typescript/public.js';
