// Types and the typed AST, with the analyses of it that the checker and the loader share.
export * from './bounds.js';
export * from './build.js';
export * from './exact-operators.js';
export * from './f32-text.js';
export * from './flow.js';
export * from './match-signature.js';
export * from './nodes.js';
export * from './numbers.js';
export * from './signature.js';
export * from './capabilities.js';
export * from './types.js';
export * from './walk.js';
