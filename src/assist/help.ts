import { PUBLIC_BUILTINS } from '../builtins/index.js';
import type { EntryChecker } from '../check/entries.js';
import { didYouMean } from '../diagnostics/index.js';
import { ofSignature, type NameInfo } from './describe.js';
import { namesAfter } from './entry-names.js';

/** An example of each keyword, by the words that it covers. */
const KEYWORD_EXAMPLES: readonly [words: string, example: string][] = [
  ['let', 'let five = 5;    let name: string;    let big: i64 = 5;'],
  ['saved', 'saved let gold = 0;    is kept from one run to the next, by a host or by `reid --state`'],
  ['const', 'const SIDES = 6;    is a `let` that cannot be changed'],
  ['if else', 'if a < b { … } else if c { … } else { … }    if let some x = optional { … }'],
  ['match', 'match roll { 1 => "miss", 2..=5 => "hit", n if n > 20 => "odd", _ => "critical" }'],
  ['enum', 'enum Shape { Dot, Circle(f64), Rect { w: f64, h: f64 } }    let s = Shape::Circle(1.5);'],
  ['loop', 'loop { if done { break; } }'],
  ['while break continue', 'while a < b { if done { break; } if skip { continue; } }'],
  ['for in', 'for i in 0..10 { … }    for x in xs { … }    for (let i = 0; i < 10; i++) { … }'],
  ['def return', 'def add(a: i32, b: i32) -> i32 { return a + b; }'],
  ['fn mut', 'fn double(n: i32) -> i32 { let mut sum = n; sum += n; sum }    let f: fn(i32) -> i32 = |n| n + 1;'],
  ['some empty unwrap', 'let o: i32? = empty;    o = some 5;    print(f"{o ?? 0} {unwrap o}");'],
  ['as', '"12" as i32 is an `i32?`; inside `fn` it is an `i32`, or an error'],
  ['try catch', 'let n = try { risky() } catch e { print(e.message); 0 };    throw("why");'],
  ['true false', 'let ready: boolean = true;'],
  ['struct', 'struct Point { x: i32, y: i32 }    let p = Point { x: 1, y: 2 };'],
  ['impl self', 'impl Point { fn shift(&mut self, by: i32) { self.x += by; } }'],
  ['binop', 'impl binop (a: Point) + (b: Point) -> Point { … }'],
  ['type', 'type size = u32;'],
  ['import pub', 'import shapes::{area, Point};    takes `pub fn area` and `Point` from shapes.reid'],
];

/** The lines of `:help name`. */
export function helpFor(checker: EntryChecker, topic: string): string[] {
  if (topic === 'builtins') return PUBLIC_BUILTINS.map((builtin) => ofSignature(builtin).detail);
  const [, before = '', name = topic] = /^(.*(?:::|\.))?(.*?)(?:\(\))?$/s.exec(topic) ?? [];
  const visible = namesAfter(checker, before);
  const imports = PUBLIC_BUILTINS.filter(
    (builtin) => builtin.needsImport && !checker.module.fromStd.has(builtin.name) && before === '',
  ).map(ofSignature);
  const found = [...visible, ...imports].filter((info) => info.name === name);
  if (found.length > 0) return found.flatMap((info) => linesOf(checker, info));
  return [
    `nothing is called \`${topic}\`; ${
      didYouMean(
        name,
        visible.map((info) => info.name),
      ) ?? '`:help builtins` lists the built-in functions'
    }`,
  ];
}

function linesOf(checker: EntryChecker, { name, kind, detail, description }: NameInfo): string[] {
  if (kind === 'keyword')
    return KEYWORD_EXAMPLES.filter(([words]) => words.split(' ').includes(name)).map(([, example]) => example);
  const members = kind === 'type' ? namesAfter(checker, `${name}::`).filter((member) => member.kind !== 'variant') : [];
  return [detail, ...(description ? [`  ${description}`] : []), ...members.map((member) => `  ${member.detail}`)];
}
