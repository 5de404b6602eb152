// The formatter: one style, laid out by Prettier's printer. It does no I/O.
export { editsTo } from './edits.js';
export { type Formatted, format } from './format.js';
export * as prettierPlugin from './plugin.js';
