// `reid-lang/prettier`
import { prettierPlugin } from './format/index.js';

// Spelt out, so that its type asks nothing of Prettier's or of ours.
export const { languages, parsers, printers }: { languages: object[]; parsers: object; printers: object } =
  prettierPlugin;
