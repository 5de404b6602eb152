// The formatter: one style, laid out by Prettier's printer. It does no I/O.
export { format, type Formatted } from './format.js';
export * as prettierPlugin from './plugin.js';
