// Helpers that know nothing of Reid: collections, wording, UTF-8 and the clock.
export * from './clock.js';
export * from './collections.js';
export * from './utf8.js';
export * from './words.js';
export * from './components.js';
