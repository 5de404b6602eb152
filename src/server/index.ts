// The language server: it translates between the protocol and `src/assist/`.
export { relay } from './gate.js';
export { serve } from './server.js';
