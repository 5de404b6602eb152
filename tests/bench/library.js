// Checking and waiting, which no peer has the like of.
import { compile } from 'reid-lang';
import { SAMPLES } from '../support/programs.js';
import { interleaved, printTable, timed } from './measuring.js';

const WAITS = 20_000;

async function waiting() {
  const tick = async (n) => n + 1;
  const script = await compile('def count(to: i32) { let n = 0; while n < to { n = tick(n); } }', {
    host: { 'async tick(n: i32) -> i32': tick },
  }).runAsync();
  const bare = async () => {
    for (let n = 0; n < WAITS;) n = await tick(n);
  };
  const least = [Infinity, Infinity];
  for (let round = 0; round < 30; round++) {
    for (const [index, action] of [() => script.callAsync('count', WAITS), bare].entries()) {
      const started = performance.now();
      await action();
      least[index] = Math.min(least[index], performance.now() - started);
    }
  }
  return ['a wait for the host, in µs, beside a bare `await`', (1000 * least[0]) / WAITS, least[0] / least[1]];
}

export async function library() {
  const texts = SAMPLES.filter(([path]) => path.split(/[\\/]/).length === 2).map(([, text]) => text);
  const { ms } = interleaved(40, { ms: () => timed(() => texts.forEach((text) => compile(text))) });
  const lines = texts.join('').split('\n').length;
  printTable(
    'The library',
    ['what', 'figure', 'ratio'],
    [['checking the samples, in lines a second', (1000 * lines) / ms, ''], await waiting()],
  );
}
