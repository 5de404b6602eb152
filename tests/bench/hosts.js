// Libraries, formulas, and a server full of scripts.
import { pathToFileURL } from 'node:url';
import { parse as parseCel } from '@marcbachmann/cel-js';
import { Parser } from 'expr-eval';
import { compile, compileFormula, defineHost } from 'reid-lang';
import { fromChild, interleaved, pathOf, printTable, requireSame, timed } from './measuring.js';

const work = (n) => `pub def work_${n}(items: i32[], limit: i32) -> i32 {
  let total = 0;
  for item in items {
    if item > limit && total < 1000 {
      total += item * 2 + ${n};
    }
  }
  return total;
}
`;
export const LIBRARY = Array.from({ length: 50 }, (_, n) => work(n)).join('\n');

/** The microseconds of one action, from many. */
const each = (count, action) => () =>
  (1000 / count) *
  timed(() => {
    for (let index = 0; index < count; index++) action(index);
  });

function library() {
  const host = defineHost({ modules: { works: LIBRARY } });
  const use = 'def turn() -> i32 { work_7([1, 2, 3], 1) }';
  const sources = [`import works::work_7;\n${use}`, work(7) + use];
  const us = interleaved(
    20,
    sources.map((source) => each(50, () => compile(source, { host }))),
  );
  const bytes = sources.map((source) => compile(source, { host }).toBytes().length);
  return [
    ['compiling a use of one function of a 500-line library, in µs, beside the same inline', us[0], us[0] / us[1]],
    ['its bytes', bytes[0], bytes[0] / bytes[1]],
  ];
}

const FORMULAS = {
  'a sum': ['2.0 * level + strength / 2.0 - armour'],
  'a choice with a string': [
    'if kind == "mage" && level > 3.0 { level * 1.5 } else { strength - armour }',
    'kind == "mage" && level > 3.0 ? level * 1.5 : strength - armour',
    'kind == "mage" and level > 3.0 ? level * 1.5 : strength - armour',
  ],
};

async function formulas() {
  const { REID_BASELINE } = process.env;
  const baseline = REID_BASELINE && (await import(pathToFileURL(REID_BASELINE)));
  const variables = { level: 'f64', strength: 'f64', armour: 'f64', kind: 'string' };
  const values = [0, 1, 2, 3].map((n) => ({
    level: 2 * n,
    strength: 7 + n,
    armour: n,
    kind: n % 2 ? 'mage' : 'thief',
  }));
  const parser = new Parser();
  return Object.entries(FORMULAS).flatMap(([name, [reid, cel = reid, other = reid]]) => {
    const makers = [() => compileFormula(reid, { variables }), () => parseCel(cel), () => parser.parse(other)];
    const [own, ofCel, ofOther] = makers.map((make) => make());
    const runs = [
      (n) => own.evaluate(values[n & 3]),
      (n) => ofCel(values[n & 3]),
      (n) => ofOther.evaluate(values[n & 3]),
    ];
    requireSame(
      name,
      runs.map((run) => values.map((_, n) => run(n)).join()),
    );
    const wrapped = `def f(level: f64, strength: f64, armour: f64, kind: string) -> f64 { ${reid} }`;
    const evaluating = interleaved(
      20,
      runs.map((run) => each(100_000, run)),
    );
    const compiling = interleaved(
      30,
      [...makers, ...(baseline ? [() => baseline.compile(wrapped)] : [])].map((make) => each(200, make)),
    );
    const row = (what, us) => [`${what} ${name}`, us[0], ...[1, 2, 3].map((index) => us[0] / us[index])];
    return [row('evaluating', evaluating), row('compiling', compiling)];
  });
}

function server() {
  const [small, large] = [200, 2000].map((players) => fromChild('--expose-gc', pathOf('server.js'), players));
  return Object.keys(small).map((name) => [name, small[name], large[name], large[name] / small[name]]);
}

export async function hosts() {
  printTable('A library', ['what', 'figure', 'ratio'], library());
  printTable(
    'Formulas',
    ['what', 'µs', 'over cel-js', 'over expr-eval', 'over the baseline, as a function'],
    await formulas(),
  );
  printTable('A server', ['what', '200 players', '2,000', 'ratio'], server());
}
