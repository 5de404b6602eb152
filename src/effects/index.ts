// What a typed program can change, and what optimisations may assume because of that.
export * from './call-graph.js';
export * from './sharing.js';
export { callsLeadingTo, deepCallers } from './summaries.js';
export * from './unset-variables.js';
export * from './writes.js';
