// What a key costs in a long file, beside its first check. Both are in a process that is warm.
import { longScript, projectOf } from '../support/project.js';
import { interleaved, timed } from './measuring.js';

const script = longScript(2000);
const KEYS = {
  'in a function': ['  let total = tally24', (word) => `  let extra = words.${word}‸\n`],
  'at the top level': ['let hero25 =', (word) => `let extra = hero24.${word}‸\n`],
  'in a new function': ['def tally25(', (word) => `def extra_${word}() { hero24.‸ }\n`],
};

export function editorRows() {
  const measurements = { first: () => timed(() => projectOf(script).document.findings(false)) };
  for (const [place, [before, typed]] of Object.entries(KEYS)) {
    const { document, write } = projectOf(script);
    document.findings(false);
    measurements[place] = (round) => {
      const text = script.replace(before, typed('x'.repeat(round + 1)) + before);
      return timed(() => {
        write('main.reid', text);
        if (document.findings(false).problems.length === 0 || !document.completion(text.indexOf('‸')).names.length)
          throw new Error(`nothing was found ${place}`);
      });
    };
  }
  const times = interleaved(40, measurements);
  return Object.entries(times).map(([name, ms]) => [
    name === 'first' ? 'the first check' : `diagnostics and completion after a key ${name}`,
    ms,
    ms / times.first,
  ]);
}
