// Answers questions about code that is being typed: its names, their help, and its open brackets. It does no I/O.
export { helpFor } from './help.js';
export { declaredIn, functionsOfType, type NameInfo, namesAfter } from './names.js';
export { enclosingCall, scan } from './structure.js';
export { isUnfinished } from '../syntax/index.js';
