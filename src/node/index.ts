// What the commands and the REPL both need of Node: files, streams, workers and exit statuses.
export * from './decode.js';
export * from './files.js';
export * from './generated/version.js';
export * from './memory.js';
export * from './module-files.js';
export * from './node-module.js';
export * from './report.js';
export * from './settings.js';
export * from './start-worker.js';
export * from './status.js';
export * from './streams.js';
export * from './system-errors.js';
export * from './write-file.js';
export * from './host-file.js';
