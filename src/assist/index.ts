// Answers questions about code that is being typed, in a file or in the REPL. It does no I/O, and knows no protocol.
export { isUnfinished } from '../syntax/index.js';
export { COLOURS, type Coloured, colourOf } from './colours.js';
export { type NameInfo, parameterPlaces, withOverloadsJoined, wordingOf } from './describe.js';
export type { Findings } from './diagnosis.js';
export { functionsOfType, namesAfter } from './entry-names.js';
export { helpFor } from './help.js';
export { declaredIn } from './names.js';
export { olderTypeNotes } from './older-types.js';
export { OpenFile } from './open-file.js';
export type { OutlineItem } from './outline.js';
export { type Files, MAX_CHECK_MS, Project } from './project.js';
export { Refusal, type Search } from './references.js';
export { enclosingCall, followsDot, scan } from './structure.js';
