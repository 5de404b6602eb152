// What a host declares, and the reader of that. It uses no grammar, so `reid-lang/runtime` has it too.
export * from './host-interface.js';
export * from './read-declarations.js';
export * from './read-signature.js';
export * from './read-value.js';
