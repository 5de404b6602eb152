// The language server: it translates between the protocol and `src/assist/`.
export { serve } from './server.js';
