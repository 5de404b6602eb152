// Most of Ohm's time goes on skipping spaces, and on entering rules that fail at their first character. A piece has no
// comments and only plain spaces, so both can be told at a glance. Ohm still matches all that is left, and all of a text
// whose failures are being recorded. This leans on parts of Ohm that it does not document, so its version is pinned.
import * as ohm from 'ohm-js';
import { remembered } from '../base/index.js';

/** A parsing expression. Which of these it has depends on its class. */
interface Expr {
  readonly terms: Expr[];
  readonly factors: Expr[];
  readonly expr: Expr;
  readonly args: Expr[];
  readonly ruleName: string;
  readonly obj: string;
  readonly from: string;
  readonly to: string;
  shortcut?: Shortcut;
  allowsSkippingPrecedingSpace(): boolean;
  getArity(): number;
  eval(state: MatchState): boolean;
}

interface Shortcut {
  readonly isSyntactic: boolean;
  readonly skipsSpace: boolean;
  /** A bit for each ASCII character that it can start with. `null` if it can match nothing, or start with anything. */
  readonly starts: Uint8Array | null;
}

interface MatchState {
  readonly input: string;
  readonly inputStream: { pos: number };
  readonly recordedFailures: object | undefined;
  readonly _bindings: unknown[];
  rightmostFailurePosition: number;
  truncateBindings(count: number): void;
  eval(expr: Expr): boolean;
}

type Class = 'Alt' | 'Seq' | 'Apply' | 'Terminal' | 'Range' | 'Iter' | 'Plus' | 'Not' | 'Lookahead';
const classes = (ohm as unknown as { pexprs: Record<Class, new () => object> }).pexprs;
const is = (expr: object, name: Class): boolean => expr instanceof classes[name];

const SPACE = 32;
const ASCII = 128;

export function withShortcuts(grammar: ohm.Grammar): ohm.Grammar {
  let isPrepared = false;
  const _matchStateInitializer = (state: MatchState): void => {
    if (!isPrepared) addShortcuts(grammar.rules as unknown as Rules);
    isPrepared = true;
    if (!state.recordedFailures) state.eval = evalQuickly;
  };
  return Object.assign(grammar, { _matchStateInitializer });
}

function evalQuickly(this: MatchState, expr: Expr): boolean {
  const { shortcut } = expr;
  if (shortcut === undefined) return (Object.getPrototypeOf(this) as MatchState).eval.call(this, expr);
  const { input, inputStream } = this;
  const origin = inputStream.pos;
  let at = origin;
  while (shortcut.isSyntactic && at < input.length && input.charCodeAt(at) === SPACE) at++;
  const code = at < input.length ? input.charCodeAt(at) : 0;
  if (shortcut.starts !== null && code < ASCII && shortcut.starts[code] === 0) {
    if (at > this.rightmostFailurePosition) this.rightmostFailurePosition = at;
    return false;
  }
  if (shortcut.skipsSpace) inputStream.pos = at;
  const bound = this._bindings.length;
  if (expr.eval(this)) return true;
  inputStream.pos = origin;
  this.truncateBindings(bound);
  return false;
}

type Rules = Record<string, { readonly body: Expr }>;

/** The characters that an expression can start with, as bits, and whether it can do without any. */
interface Start {
  readonly chars: bigint;
  readonly mayBeEmpty: boolean;
}

const NOTHING: Start = { chars: 0n, mayBeEmpty: true };
const ANYTHING: Start = { chars: -1n, mayBeEmpty: true };

/** Only to the grammar's own rules, as other grammars in the process share Ohm's. */
function addShortcuts(rules: Rules): void {
  const known = new Map<Expr, Start>();
  const tables = new Map<bigint, Uint8Array>();
  const startOf = (expr: Expr): Start => remembered(known, expr, () => findStart(expr, rules, startOf));
  const visit = (expr: Expr, isSyntactic: boolean): void => {
    const { chars, mayBeEmpty } = startOf(expr);
    const starts = mayBeEmpty ? null : remembered(tables, chars, () => tableOf(chars));
    expr.shortcut = { isSyntactic, skipsSpace: isSyntactic && expr.allowsSkippingPrecedingSpace(), starts };
    // Ohm would count the parts of a repetition again at each try.
    if (is(expr, 'Iter')) {
      const arity = expr.getArity();
      expr.getArity = () => arity;
    }
    for (const part of expr.terms ?? expr.factors ?? expr.args ?? (expr.expr ? [expr.expr] : []))
      visit(part, isSyntactic);
  };
  for (const [name, { body }] of Object.entries(rules)) visit(body, /^[A-Z]/.test(name));
}

function tableOf(chars: bigint): Uint8Array {
  const table = new Uint8Array(ASCII);
  const digits = BigInt.asUintN(ASCII, chars).toString(2);
  for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) table[digits.length - 1 - at] = 1;
  return table;
}

function findStart(expr: Expr, rules: Rules, startOf: (part: Expr) => Start): Start {
  const bitOf = (char: string): bigint => 1n << BigInt(Math.min(char.charCodeAt(0), ASCII));
  if (is(expr, 'Terminal')) return { chars: bitOf(expr.obj), mayBeEmpty: false };
  if (is(expr, 'Range')) return { chars: 2n * bitOf(expr.to) - bitOf(expr.from), mayBeEmpty: false };
  if (is(expr, 'Apply')) return Object.hasOwn(rules, expr.ruleName) ? startOf(rules[expr.ruleName].body) : ANYTHING;
  if (is(expr, 'Not')) return NOTHING;
  if (is(expr, 'Lookahead') || is(expr, 'Plus')) return startOf(expr.expr);
  if (is(expr, 'Iter')) return { chars: startOf(expr.expr).chars, mayBeEmpty: true };
  if (!is(expr, 'Alt') && !is(expr, 'Seq')) return ANYTHING;
  let [chars, mayBeEmpty] = [0n, is(expr, 'Seq')];
  for (const part of expr.terms ?? expr.factors) {
    const own = startOf(part);
    chars |= own.chars;
    if (expr.factors && !own.mayBeEmpty) return { chars, mayBeEmpty: false };
    mayBeEmpty ||= own.mayBeEmpty;
  }
  return { chars, mayBeEmpty };
}
