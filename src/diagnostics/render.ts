import { CODES } from './codes.js';
import { displayWidth, escapeControls } from './display.js';
import { fixesOf, helpText, insertedLength } from './fix.js';
import type { Problem } from './problem.js';
import { placeText, renderStack } from './render-stack.js';
import type { Source, Span } from './source.js';
import { type Paint, painter, type Style } from './style.js';

/** UTF-16 units of a long line that are shown, and how many of them come before the place. */
const WINDOW = 120;
const LEAD = 40;

interface Mark {
  readonly span: Span;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly symbol: '^' | '-';
  readonly style: Style;
}

/** Problems as text for people, with a blank line between them and a line end after the last. */
export function renderProblems(problems: readonly Problem[], colour = false): string {
  return problems.map((problem) => renderProblem(problem, painter(colour))).join('\n');
}

/** About how many characters the problem takes as text. It is far quicker than making that text. */
export function shownLength({ message, label = '', help = '', notes = [], related = [], span }: Problem): number {
  const marks = span ? [{ span, message: label }, ...related] : related;
  const snippets = marks.map(({ span: { source, start, end }, message: beside }) => {
    const line = source.lineAt(start) ?? { text: '', start };
    const { before, marked, after } = cutAround(line.text, start - line.start, end - line.start);
    return source.name + before + marked + after + before + marked + beside;
  });
  const ofFixes = fixesOf(help).reduce((sum, each) => sum + each.title.length + insertedLength(each), 0);
  return [message, helpText(help), ...notes, ...snippets].reduce((sum, text) => sum + text.length, ofFixes);
}

function renderProblem(problem: Problem, paint: Paint): string {
  const { span, file, help } = problem;
  const [severity, style]: [string, Style] = problem.warning ? ['warning', 'yellow'] : ['error', 'red'];
  const marks = (problem.related ?? []).map((label) => markAt(label.span, label.message, '-', 'blue'));
  if (span) marks.unshift(markAt(span, problem.label ?? '', '^', style));
  const margin = ' '.repeat(String(Math.max(1, ...marks.map((mark) => mark.line))).length);
  const footer = (title: string, text: string): string =>
    `${margin} ${paint('blue', '=')} ${paint('bold', `${title}:`)} ${text}`;

  const lines = [
    paint(style, `${severity}[${CODES[problem.kind]}]`) + paint('bold', `: ${escapeControls(problem.message)}`),
  ];
  if (!span && file !== undefined) lines.push(`${margin}${paint('blue', '-->')} ${escapeControls(file)}`);
  for (const source of new Set(marks.map((mark) => mark.span.source))) {
    const own = marks.filter((mark) => mark.span.source === source);
    lines.push(`${margin}${paint('blue', own[0] === marks[0] ? '-->' : ':::')} ${placeText(own[0].span)}`);
    lines.push(...renderSnippet(source, own, margin, paint));
  }
  for (const note of problem.notes ?? []) lines.push(footer('note', escapeControls(note)));
  if (help !== undefined && helpText(help) !== problem.label)
    lines.push(footer('help', escapeControls(helpText(help))));
  if (problem.stack && problem.stack.length > 1) {
    lines.push(
      footer('stack', 'innermost call first'),
      ...renderStack(problem.stack).map((line) => `${margin}     ${line}`),
    );
  }
  return `${lines.join('\n')}\n`;
}

function markAt(span: Span, message: string, symbol: Mark['symbol'], style: Style): Mark {
  return { span, ...span.source.position(span.start), message, symbol, style };
}

function renderSnippet(source: Source, marks: readonly Mark[], margin: string, paint: Paint): string[] {
  const bar = paint('blue', `${margin} |`);
  const lines = [bar];
  let previous: { line: number; code: string } | undefined;
  for (const mark of marks.toSorted((a, b) => a.line - b.line || a.column - b.column)) {
    const line = source.lineAt(mark.span.start);
    if (!line) return [];
    const { before, marked, after } = cutAround(line.text, mark.span.start - line.start, mark.span.end - line.start);
    const code = before + marked + after;
    if (previous && mark.line > previous.line + 1) lines.push(paint('blue', '...'));
    if (previous?.line !== mark.line || previous.code !== code) {
      lines.push(`${paint('blue', `${String(mark.line).padStart(margin.length)} |`)} ${code}`.trimEnd());
    }
    const underline =
      `${mark.symbol.repeat(Math.max(1, displayWidth(marked)))} ${escapeControls(mark.message)}`.trimEnd();
    lines.push(`${bar} ${' '.repeat(displayWidth(before))}${paint(mark.style, underline)}`);
    previous = { line: mark.line, code };
  }
  return lines;
}

/** Splits a line at the mark, and keeps only what is near it. */
function cutAround(text: string, start: number, end: number): { before: string; marked: string; after: string } {
  const whole = (offset: number): number => (/[\uDC00-\uDFFF]/.test(text.charAt(offset)) ? offset + 1 : offset);
  const from = text.length <= WINDOW ? 0 : whole(Math.max(0, start - LEAD));
  const to = whole(Math.min(text.length, from + WINDOW));
  const shown = (low: number, high: number): string =>
    escapeControls(text.slice(low, Math.min(high, to)).replaceAll('\t', '    '));
  return {
    before: (from > 0 ? '...' : '') + shown(from, start),
    marked: shown(start, end),
    after: shown(end, to) + (to < text.length ? '...' : ''),
  };
}
