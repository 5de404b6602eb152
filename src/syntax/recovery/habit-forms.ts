// Finds the habit that a syntax error comes from, and rewrites it. habits.ts tells how forms are written.
import { type Edit, excerpt, fix, type Problem, rewriting, type Span, textOf } from '../../diagnostics/index.js';
import { RESERVED_WORDS } from '../../lexer/index.js';
import { leftOut } from '../left-out.js';
import type { Tokens } from '../tokens.js';
import type { Scene } from './diagnose.js';
import { type Habit, HABITS } from './habits.js';
import { bracketRound } from './items.js';
import type { Diagnosis } from './recovering-parser.js';

/** Tokens from `from` up to `to`. */
interface Range {
  readonly from: number;
  readonly to: number;
}

interface Found {
  readonly whole: Range;
  readonly parts: readonly Range[];
  readonly blamed: number;
}

/** How far before an error a habit can start, and how many steps the search for one may take. */
const REACH = 60;
const MOST_STEPS = 20_000;
const ENDS_EXPRESSION = /^(?:[-+*/%&|^]?=|[,;]|=>|let|return|if|while|else)$/;

export function findHabit(scene: Scene): Diagnosis | undefined {
  const { tokens, from, at, edits, expected } = scene;
  const matcher = new Matcher(scene);
  for (const habit of HABITS) {
    if (habit.expects && !habit.expects.split(' ').every((each) => expected.has(each.replace('_', ' ')))) continue;
    if (habit.within && habit.within !== surroundings(scene)) continue;
    const form = habit.form.split(' ');
    for (let start = Math.max(from, at - REACH); start <= at && start < scene.end; start++) {
      const found = matcher.match(form, start);
      if (!found || found.whole.to < at || (found.whole.to === at && !form.includes('FAIL'))) continue;
      const diagnosis = diagnosisOf(tokens, habit, found);
      const isMended = (diagnosis.repair ?? []).some(({ span }) => edits.some((edit) => clash(edit.span, span)));
      if (!isMended) return diagnosis;
    }
  }
  return undefined;
}

function clash(a: Span, b: Span): boolean {
  return (a.start < b.end && b.start < a.end) || (a.start === b.start && a.end === b.end);
}

function surroundings({ tokens, rule, from, at }: Scene): Habit['within'] {
  const opener = bracketRound(tokens, at, from);
  if (opener < from) return rule;
  let name = opener - 1;
  if (tokens.text(name) === '>') while (name > from && tokens.text(name + 1) !== '<') name--;
  return /^(?:def|fn|function|func)$/.test(tokens.text(name - 1)) ? 'Parameters' : undefined;
}

class Matcher {
  private steps = 0;

  constructor(private readonly scene: Scene) {}

  match(form: readonly string[], start: number): Found | undefined {
    const parts: Range[] = [];
    let blamed = start;
    const step = (place: number, index: number): number | undefined => {
      if (place === form.length) return index;
      if (form[place] === 'HERE') blamed = index;
      const isPart = /^(?:NAME|NUMBER|STRING|VALUE|EXPR|ANY\??|BLOCK|OPEN|\(.+\))$/.test(form[place]);
      for (const end of this.endsOf(form[place], index)) {
        if (isPart) parts.push({ from: index, to: end });
        const last = step(place + 1, end);
        if (last !== undefined) return last;
        if (isPart) parts.pop();
      }
      return undefined;
    };
    const to = step(0, start);
    return to === undefined ? undefined : { whole: { from: start, to }, parts, blamed };
  }

  /** The places at which one element of a form can end, nearest first. */
  private endsOf(element: string, index: number): number[] {
    const { tokens, at, from, limit } = this.scene;
    const text = index < limit ? tokens.text(index) : '';
    const kind = index < limit ? tokens.kinds[index] : undefined;
    const when = (holds: boolean, end = index + 1): number[] => (holds ? [end] : []);
    switch (element) {
      case 'HERE':
        return [index];
      case 'FAIL':
        return when(index === at, index);
      case 'START':
        return when(index === from, index);
      case 'STOP':
        return when(index >= limit || text === ';' || tokens.startsLine(index), index);
      case 'END':
        return when(index >= limit || /^[;,)\]}]$/.test(text) || tokens.startsLine(index), index);
      case 'NEW':
        return when(index > from && /^(?:[(,=:[]|return)$/.test(tokens.text(index - 1)), index);
      case 'INLINE':
        return when(index < limit && !tokens.startsLine(index), index);
      case 'NAME':
        return when(kind === 'word' && !RESERVED_WORDS.includes(text));
      case 'NUMBER':
      case 'STRING':
        return when(kind === element.toLowerCase());
      case 'PLACEHOLDER':
        return when(kind === 'format' && (text.endsWith('{') || text[0] !== 'f'));
      case 'BLOCK':
      case 'OPEN':
        return when(text === '{', tokens.closers[index] + Number(element === 'BLOCK'));
      case 'VALUE':
        return this.operandEnds(index).reverse();
      case 'EXPR':
      case 'ANY':
      case 'ANY?':
        return [...when(element === 'ANY?', index), ...this.runEnds(index, element === 'EXPR')];
      default:
        return when(
          element
            .replace(/^\((.+)\)$/, '$1')
            .split('|')
            .includes(text) && text !== '',
        );
    }
  }

  private runEnds(start: number, isExpression: boolean): number[] {
    const { tokens, limit } = this.scene;
    const ends: number[] = [];
    for (let index = start; index < limit && this.steps++ < MOST_STEPS;) {
      const text = tokens.text(index);
      if (/^[;)\]}]$/.test(text) || (isExpression && ENDS_EXPRESSION.test(text))) break;
      ends.push((index = tokens.closers[index] + 1));
    }
    return ends;
  }

  /** Of an atom with its postfixes. */
  private operandEnds(start: number): number[] {
    const { tokens, limit } = this.scene;
    const text = tokens.text(start);
    const isAtom =
      tokens.kinds[start] === 'symbol' ? /^[([]$/.test(text) : !/^(?:if|while|return|let|for|not)$/.test(text);
    if (start >= limit || !isAtom || /^(?:\.|::)$/.test(tokens.text(start - 1))) return [];
    const ends = [tokens.closers[start] + 1];
    for (let end = ends[0]; end < limit && this.steps++ < MOST_STEPS; ends.push(end)) {
      if (/^[([]$/.test(tokens.text(end))) end = tokens.closers[end] + 1;
      else if (/^(?:\.|::)$/.test(tokens.text(end)) && tokens.kinds[end + 1] !== 'symbol') end += 2;
      else break;
    }
    return ends;
  }
}

function diagnosisOf(tokens: Tokens, habit: Habit, found: Found): Diagnosis {
  const spanOf = ({ from, to }: Range): Span =>
    tokens.source.span(tokens.starts[from], Math.max(tokens.starts[from], tokens.ends[to - 1]));
  const parts = found.parts.map(spanOf);
  const filledIn = (text: string): string =>
    text.replace(/\$(\d)/g, (_, number: string) => excerpt(parts[Number(number) - 1]));
  const editsOf = (written: Habit['fix']): Edit[] | undefined => {
    const template = typeof written === 'function' ? written(parts.map(textOf), tokens.source.text) : written;
    return template === undefined ? undefined : rewriting(template, spanOf(found.whole), parts);
  };
  const mend = editsOf(habit.fix);
  const repair = mend ?? editsOf(habit.readAs);
  const dropsComment = repair?.some(({ span }) => /\/[/*]/.test(textOf(span).replace(/"(?:\\.|[^"\\])*"/g, '')));
  const help = fix(filledIn(habit.help), dropsComment ? undefined : mend);
  const span = tokens.span(found.blamed);
  const message = filledIn(habit.message ?? `\`${tokens.text(found.blamed)}\` has no meaning here`);
  const problem: Problem = habit.leftOut
    ? leftOut(habit.leftOut, span, habit.help ? help : undefined)
    : { kind: 'unexpectedToken', message, span, help };
  return { problem, repair, last: found.whole.to - 1 };
}
