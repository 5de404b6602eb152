import { cutShort, grouped } from '../base/index.js';
import { escapeControls } from './display.js';
import { MAX_QUOTED_LENGTH } from './limits.js';
import type { Frame } from './problem.js';
import type { Span } from './source.js';

/** The longest cycle of calls that is folded, and the lines kept at each end of a stack that is still long. */
const LONGEST_CYCLE = 12;
const LINES_AT_EACH_END = 12;

export function placeText({ source, start }: Span): string {
  const { line, column } = source.position(start);
  return `${escapeControls(source.name)}:${line}:${column}`;
}

/** One line for each call, with repeats folded. */
export function renderStack(stack: readonly Frame[]): string[] {
  const calls = stack.map(
    ({ name, span }) => `in ${escapeControls(cutShort(name, MAX_QUOTED_LENGTH))} at ${placeText(span)}`,
  );
  const lines: string[] = [];
  for (let at = 0; at < calls.length;) {
    const { period, repeats } = cycleAt(calls, at);
    lines.push(...calls.slice(at, at + period));
    const subject = period === 1 ? 'the call above repeats' : `the ${period} calls above repeat`;
    if (repeats > 0) lines.push(`... ${subject} ${grouped(repeats)} more times`);
    at += period * (repeats + 1);
  }
  if (lines.length <= 2 * LINES_AT_EACH_END + 1) return lines;
  const omitted = `... ${grouped(lines.length - 2 * LINES_AT_EACH_END)} more lines`;
  return [...lines.slice(0, LINES_AT_EACH_END), omitted, ...lines.slice(-LINES_AT_EACH_END)];
}

function cycleAt(calls: readonly string[], start: number): { period: number; repeats: number } {
  for (let period = 1; period <= LONGEST_CYCLE; period++) {
    let end = start + period;
    while (end < calls.length && calls[end] === calls[end - period]) end++;
    const repeats = Math.floor((end - start) / period) - 1;
    if (repeats >= 2) return { period, repeats };
  }
  return { period: 1, repeats: 0 };
}
