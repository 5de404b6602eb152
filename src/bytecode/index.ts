// `.reidc` files: a typed program to bytes, and untrusted bytes back to a verified one.
export { disassemble } from './disassemble.js';
export { ByteReader, ByteWriter } from './bytes.js';
export { emit, emitWithTypes } from './emit.js';
export { bodyOf, versionOf, withHeader } from './header.js';
export { loadProgram } from './load.js';
export { looksLikeBytecode, MAGIC } from './magic.js';
export { checkLinks, signatureFor } from './link.js';
