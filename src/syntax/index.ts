// Source text to the untyped AST: the lexer, `grammar.ohm` with its semantic actions, and the wording of syntax errors.
export * from './ast.js';
export { leftOut } from './left-out.js';
export { CLOSERS, CONTEXTUAL_KEYWORDS, lex, RESERVED_WORDS, type Token } from './lexer.js';
export { isUnfinished, parse } from './parse.js';
