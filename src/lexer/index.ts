// Tokens, with no grammar: for the parser and the tools, and for reading a host's declarations where there is no Ohm.
export * from './lexer.js';
export * from './numbers.js';
export * from './escapes.js';
