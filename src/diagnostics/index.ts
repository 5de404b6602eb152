// Places in sources, problems as data, their rendering, and the limits on compiling.
export * from './codes.js';
export * from './compile-budget.js';
export * from './diagnostic.js';
export * from './display.js';
export * from './fix.js';
export * from './limits.js';
export * from './problem.js';
export * from './problems.js';
export * from './render-stack.js';
export * from './render.js';
export * from './source.js';
export * from './style.js';
export * from './suggest.js';
