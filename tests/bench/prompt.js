// How long the REPL takes to show its first prompt, and to answer, in a real terminal.
import pty from '@lydell/node-pty';
import { pathOf } from './measuring.js';

/** Milliseconds until the output has `wanted` in it. */
function until(wanted, args, typed) {
  const started = performance.now();
  const child = pty.spawn(process.execPath, args, { env: { PATH: process.env.PATH, TERM: 'xterm', REID_HISTORY: '' } });
  let [seen, ms] = ['', undefined];
  child.onData((data) => {
    if (typed && !seen.includes('reid>') && (seen + data).includes('reid>')) child.write(typed);
    if (ms !== undefined || !(seen += data).includes(wanted)) return;
    ms = performance.now() - started;
    child.kill('SIGKILL');
  });
  return new Promise((resolve) => child.onExit(() => resolve(ms)));
}

export async function promptRows(bareScript) {
  const reid = pathOf('../../dist/bin/reid.cjs');
  const least = [Infinity, Infinity, Infinity];
  for (let round = 0; round < 15; round++) {
    const times = [
      await until('ready', [bareScript]),
      await until('reid>', [reid]),
      await until('42', [reid], '6 * 7\r'),
    ];
    times.forEach((ms, index) => (least[index] = Math.min(least[index], ms)));
  }
  const [bare, prompt, answer] = least;
  return [
    ["the REPL's first prompt beside bare `node`", prompt, prompt / bare],
    ['and its first answer', answer, answer / bare],
  ];
}
