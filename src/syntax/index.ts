// Source text to the untyped AST: `grammar.ohm` with its semantic actions, and the wording of syntax errors.
export * from './ast.js';
export { leftOut } from './left-out.js';

export { isUnfinished, parse, parseFormula } from './parse.js';
export { levelOf } from './precedence.js';
export { areSameTrees, visitSyntax } from './trees.js';
export { SectionParser, WHOLE_FILE_LENGTH } from './sections/section-parser.js';
export { NO_TYPE_ARGUMENTS } from './recovery/habits.js';
