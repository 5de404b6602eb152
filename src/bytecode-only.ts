// `reid-lang/runtime`: loads and runs bytecode, without the parser and the checker.
// It names the files of host/, as that folder's face has the compiler in it.
export type { Diagnostic, DiagnosticFix, StackFrame } from './diagnostics/diagnostic.js';
export type { SavedData } from './evaluate/saved/format.js';
export { defineHost, type HandleDefinition, type Host, type HostDefinition } from './host/define.js';
export { ReidError, ScriptError } from './host/error.js';
export type { Instance } from './host/instance.js';
export type {
  HostFunctions,
  Limits,
  LoadOptions,
  RestoreOptions,
  RunOptions,
  Slice,
  TaskOptions,
} from './host/options.js';
export type { Task, TaskState } from './host/task.js';
export { load, type Program, type ScriptSignature } from './host/program.js';
export { restore, type Restored } from './host/snapshot/restore.js';
export type { HostApi, HostTypes, HostValue, ScriptFunction } from './host/typescript/public.js';
