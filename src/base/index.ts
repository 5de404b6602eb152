// Helpers that know nothing of Reid: collections, wording, UTF-8, the clock and the stack.
export * from './clock.js';
export * from './collections.js';
export * from './stack.js';
export * from './utf8.js';
export * from './words.js';
export * from './components.js';
