// `reid-lang/codemirror`: Reid for CodeMirror 6. It translates between the editor and `src/assist/`.
// These two stay files of their own in the package, so that a bundler can leave either out.
export { reidLanguage } from './language.js';
export { type ReidOptions, formatReid, reid } from './support.js';
