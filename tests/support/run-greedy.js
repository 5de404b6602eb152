// Runs each greedy script, and prints how it ended and how long it took. The test gives this process a small heap.
import { compile } from 'reid-lang';
import { GREEDY, HOST } from './greedy.js';

const timeMs = Number(process.argv[2]);
const limits = { memoryBytes: 32e6, timeMs, steps: Infinity, outputBytes: Infinity };
const results = Object.entries(GREEDY).map(([name, source]) => {
  const program = compile(source, { host: HOST });
  const started = performance.now();
  try {
    program.run({ limits });
    return { name, kind: 'none' };
  } catch (error) {
    return {
      name,
      kind: error.kind ?? String(error),
      code: error.diagnostics?.[0].code,
      share: (performance.now() - started) / timeMs,
    };
  }
});
console.log(JSON.stringify({ results, peakBytes: process.resourceUsage().maxRSS * 1024 }));
