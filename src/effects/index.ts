// What a typed program can change, and what optimisations may assume because of that.
export * from './sharing.js';
export * from './writes.js';
