import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
export const sourceOf = (name) => readFileSync(pathOf(name), 'utf8');

export function timed(action) {
  const started = performance.now();
  action();
  return performance.now() - started;
}

/** Loading extra certificates would add the same time to every start of Node, and so flatter the ratios. */
export function execute(command, args) {
  return execFileSync(command, args, { encoding: 'utf8', env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } });
}

export const fromChild = (...args) => JSON.parse(execute(process.execPath, args));

/** A ratio is 0 where the other engine could not run the program, and is then left out. */
export function geometricMean(ratios) {
  const measured = ratios.filter((ratio) => ratio > 0);
  return Math.exp(measured.reduce((sum, ratio) => sum + Math.log(ratio), 0) / measured.length);
}

/** Takes each measurement in turn, round after round, and keeps the least of each: other work only adds time. */
export function interleaved(rounds, measurements) {
  const least = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measurements))
      least[name] = Math.min(least[name] ?? Infinity, measure(round) ?? Infinity);
  }
  return least;
}

export function printTable(title, header, rows) {
  const cell = (value) =>
    typeof value !== 'number'
      ? value
      : !Number.isFinite(value) || value === 0
        ? '-'
        : value >= 100
          ? value.toFixed(0)
          : value.toPrecision(value < 0.1 ? 1 : value < 1 ? 2 : 3);
  console.log(`\n${title}\n`);
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.map(cell).join(' | ')} |`);
}

export function requireSame(name, outputs) {
  if (new Set(outputs).size !== 1)
    throw new Error(`the engines disagree on ${name}: ${JSON.stringify([...new Set(outputs)])}`);
}
