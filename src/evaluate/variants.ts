// A form tests its own parts, as in `to === null`. V8 inlines by the size of a function's code, with all its branches,
// so hot code runs a variant of the form's text in which each such test is `true` or `false`.
import { remembered, requireStack } from '../base/index.js';
import { inliningCostOf } from './inlining-cost.js';

/** Makes a node from its parts. It is compiled again on its own, so it may use nothing else but JavaScript's globals. */
export type Form<Parts, Made> = (parts: Parts) => Made;
export type AnyNode = (...args: never[]) => unknown;
export type AnyForm = Form<never, AnyNode>;

export interface FormVariant {
  readonly text: string;
  /** About how many bytes of V8's bytecode it takes to inline it. */
  readonly weight: number;
  /** The one compilation that all programs use, once there is one. */
  shared?: AnyForm;
}

interface Test {
  readonly part: string;
  readonly holds: (value: unknown) => boolean;
}

/** The two ways in which a form names its parts: as it is written, and as src/build/plain-parts.js rewrites it. */
const DESTRUCTURED = /^\(\{([^}]*)\}\)\s*=>/;
const PLAIN = /^\(?[\w$]+\)?\s*=>\s*(?:\/\*.*?\*\/\s*)?\(\(([^)]*)\)\s*=>/;
const TEST =
  /(?<![\w$.])(?:typeof (\w+) ?(===?|!==?) ?["']number["']|(\w+) ?(===|!==) ?(null|true|false|![01]|\d)(?![\w.]))/g;
const LITERALS: Readonly<Record<string, unknown>> = { null: null, true: true, false: false, '!0': true, '!1': false };

/** Only our own forms get here, so it stays small, and holds nothing of any program's. */
const BY_TEXT = new Map<string, FormText>();

export function variantOf(form: AnyForm, parts: object): FormVariant {
  requireStack();
  const text = Function.prototype.toString.call(form);
  return remembered(BY_TEXT, text, () => new FormText(text, parts)).variantFor(parts as Record<string, unknown>);
}

/** The text of one form, cut at its tests. */
class FormText {
  private readonly pieces: string[] = [];
  private readonly tests: Test[] = [];
  private readonly variants = new Map<string, FormVariant>();
  private readonly headLength: number;

  constructor(text: string, parts: object) {
    const [head = '', list = ''] = DESTRUCTURED.exec(text) ?? PLAIN.exec(text) ?? [];
    // A bundler may put a number after a name. If one has shortened the names, a local could hide a part, so none counts.
    const written: string[] = list.match(/[\w$]+/g) ?? [];
    const names = new Set(written.every((name) => Object.hasOwn(parts, name.replace(/\d+$/, ''))) ? written : []);
    this.headLength = head.length;
    let from = 0;
    for (const found of text.matchAll(TEST)) {
      const [, typed, typeOperator, name = typed, operator = typeOperator, literal] = found;
      if (!names.has(name)) continue;
      const part = name.replace(/\d+$/, '');
      const other = Object.hasOwn(LITERALS, literal) ? LITERALS[literal] : Number(literal);
      const holds = (value: unknown): boolean => (typed ? typeof value === 'number' : value === other);
      this.tests.push({ part, holds: (value) => holds(value) === (operator[0] === '=') });
      this.pieces.push(text.slice(from, found.index));
      from = found.index + found[0].length;
    }
    this.pieces.push(text.slice(from));
  }

  variantFor(parts: Readonly<Record<string, unknown>>): FormVariant {
    const outcomes = this.tests.map(({ part, holds }) => holds(parts[part]));
    return remembered(this.variants, outcomes.join(), () => {
      const text = this.pieces.reduce((start, piece, index) => `${start} ${outcomes[index - 1]} ${piece}`);
      return { text, weight: inliningCostOf(text.slice(this.headLength).replace(/\)\([\w$]+\.[^()]*\)$/, '')) };
    });
  }
}
