// Where in a JSON text or a value something went wrong.
import { isHighSurrogate, warmed } from '../../base/index.js';
import { fail, quoted } from '../../diagnostics/index.js';
import { SLOT_BYTES } from '../sizes.js';
import {
  BYTE_ORDER_MARK,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  type Flaw,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  type Scanner,
} from './scanner.js';

const STEPS_AT_EACH_END = 10;
const LONGEST_KEY = 60;
const NAME = warmed(() => /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u);

/** Such as `heroes[2].health`. Of a long one only the ends are asked for. */
export function pathText(length: number, stepAt: (index: number) => string | number | undefined): string {
  const textOf = (from: number, to: number): string =>
    Array.from({ length: to - from }, (_, index) => {
      const step = stepAt(from + index);
      if (typeof step !== 'string') return step === undefined ? '' : `[${step}]`;
      return step.length <= LONGEST_KEY && NAME().test(step) ? `.${step}` : `[${quoted(step, LONGEST_KEY)}]`;
    }).join('');
  const path =
    length <= 3 * STEPS_AT_EACH_END
      ? textOf(0, length)
      : `${textOf(0, STEPS_AT_EACH_END)}…${textOf(length - STEPS_AT_EACH_END, length)}`;
  return path.startsWith('.') ? path.slice(1) : path;
}

/** Goes over the text again, so that reading need keep track of neither lines nor paths. All before the flaw is JSON. */
export function refuseText(scanner: Scanner, { at: end, describe, field }: Flaw): never {
  const { text, span } = scanner;
  /** For an array its index; for an object where its key starts, with the bits inverted, or `undefined` between keys. */
  const levels: (number | undefined)[] = [];
  let [line, column, deepest] = [1, 1, 0];
  let stringStart: number | undefined;
  let isEscaped = false;
  for (let at = text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0; at < end; at++) {
    scanner.pass(at);
    const code = text.charCodeAt(at);
    const last = levels.length - 1;
    if (!isHighSurrogate(code)) column++;
    if (code === 0x0a || (code === 0x0d && text[at + 1] !== '\n')) [line, column] = [line + 1, 1];
    else if (stringStart !== undefined) {
      if (code === QUOTE && !isEscaped) {
        if (last >= 0) levels[last] ??= ~stringStart;
        stringStart = undefined;
      }
      isEscaped = code === 0x5c && !isEscaped;
    } else if (code === QUOTE) stringStart = at;
    else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) levels.pop();
    else if (code === COMMA) levels[last] = (levels[last] ?? -1) < 0 ? undefined : (levels[last] as number) + 1;
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      if (levels.length === deepest) scanner.deepen(deepest++, SLOT_BYTES);
      levels.push(code === OPEN_ARRAY ? 0 : undefined);
    }
  }
  const path = pathText(levels.length + 1, (index) => {
    const level = levels[index];
    if (level === undefined || level >= 0) return index === levels.length ? field : level;
    scanner.at = ~level;
    return scanner.string().value;
  });
  const place = `line ${line}, column ${column}${path && `, at \`${path}\``}`;
  return fail({ kind: 'badJson', message: `cannot read the JSON in ${place}: ${describe()}`, span });
}
