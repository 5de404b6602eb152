// JSON against JavaScript's own, and the wording of what is refused.
import { deepStrictEqual, equal } from 'node:assert';
import { join } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { compile } from 'reid-lang';
import { folderWith, reid } from './support/commands.js';
import { finite, typed, TYPES } from './support/values.js';

const RUNS = Number(process.env.REID_SEEDS ?? 150);
const scriptFor = (type) =>
  compile(
    `${TYPES} def read(text: string) -> ${type} { from_json(text) } def write(value: ${type}) -> string { to_json(value) }`,
  ).run();
const attempt = (action) => {
  try {
    return action();
  } catch (error) {
    return error instanceof SyntaxError || error.diagnostics?.[0].code === 'E0614' ? 'refused' : error;
  }
};

t.test('every value comes back as it was', async () => {
  for (const [type, values] of [
    ['f32', finite(fc.float)],
    ['f64', finite(fc.double)],
    ...fc.sample(typed, { seed: 1, numRuns: RUNS }),
  ]) {
    const script = scriptFor(type);
    const comesBack = (value) => {
      const written = script.call('write', value);
      JSON.parse(written);
      deepStrictEqual(script.call('read', written), value, `${type}: ${written}`);
    };
    fc.assert(fc.property(values, comesBack), { seed: 2, numRuns: type.length > 3 ? 10 : 2 * RUNS });
  }
});

const pieces = fc.constantFrom(
  ...'{}[],:"\\ \t\n\r-+.eE019/u\'\0\f\u00a0',
  '"a"',
  '\\u00e9',
  'true',
  'false',
  'null',
  '"a":',
);
const mangled = fc
  .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), fc.array(pieces, { maxLength: 2 }))
  .map(
    ([whole, at, cut, added]) =>
      whole.slice(0, at % whole.length) + added.join('') + whole.slice((at % whole.length) + cut),
  );

t.test('the same texts are taken as by JSON.parse', async () => {
  const script = scriptFor('Nothing');
  const agrees = (json) => {
    const whole = `{"ignored":${json}}`.toWellFormed();
    equal(
      attempt(() => script.call('read', whole) && 'taken'),
      attempt(() => JSON.parse(whole) && 'taken'),
    );
  };
  fc.assert(
    fc.property(
      fc.oneof(
        mangled,
        fc.array(pieces, { maxLength: 6 }).map((all) => all.join('')),
      ),
      agrees,
    ),
    { seed: 3, numRuns: 20 * RUNS },
  );
});

t.test('and give the same values', async () => {
  const script = scriptFor('Map<string, (f64[], string)[]>');
  const isRow = (row) =>
    Array.isArray(row) &&
    row.length === 2 &&
    Array.isArray(row[0]) &&
    row[0].every(Number.isFinite) &&
    typeof row[1] === 'string';
  const expected = (json) => {
    const value = JSON.parse(json, (_, own) => (typeof own === 'string' ? own.toWellFormed() : own));
    return value?.constructor === Object &&
      Object.values(value).every((rows) => Array.isArray(rows) && rows.every(isRow))
      ? value
      : 'refused';
  };
  const whole = '{"a": [[[1.5e3, -0.25, 123456789012345678e-20], "x\\ny"], [[], ""]], "b" : [], "a":[[[10],"z"]]}';
  const agrees = (at, cut, added) => {
    const json = whole.slice(0, at) + added.join('') + whole.slice(at + cut);
    deepStrictEqual(
      attempt(() => Object.fromEntries(script.call('read', json))),
      attempt(() => expected(json)),
    );
  };
  fc.assert(fc.property(fc.nat(whole.length), fc.nat(3), fc.array(pieces, { maxLength: 2 }), agrees), {
    seed: 4,
    numRuns: 20 * RUNS,
  });
});

t.test('a number is exact, however it is written', async (t) => {
  const [wide, single] = ['i64', 'f32'].map(scriptFor);
  const zeros = '0'.repeat(100_000);
  for (const [json, value] of [
    [`1${zeros}e-100000`, 1n],
    [`0.${zeros}9223372036854775807e100019`, 2n ** 63n - 1n],
    [`0e${'9'.repeat(400)}`, 0n],
    ['-9007199254740993.000', -9007199254740993n],
    ...[`1.${zeros}1`, `1${zeros}`, '1e-400', '1e400', '9223372036854775808', '0.5'].map((json) => [json, 'refused']),
  ])
    t.equal(
      attempt(() => wide.call('read', json)),
      value,
      json.slice(0, 30),
    );
  t.equal(single.call('read', `16777217.${zeros}1`), 16777218);
  t.equal(single.call('read', '16777217'), 16777216);
  t.equal(
    attempt(() => single.call('read', '1e39')),
    'refused',
  );
});

t.test('an error names its place and its cause', async (t) => {
  const script = scriptFor('Party');
  const withHero = (hero) => `{\r\n  "heroes": [\r\n    {"name": "🎲", "health": 1},\r\n    ${hero}\r\n  ]\r\n}`;
  for (const [json, message] of [
    [
      withHero('{"name": "🎲", "health": 300}'),
      'line 4, column 29, at `heroes[1].health`: 300 is out of range: `u8` holds 0 to 255',
    ],
    [
      withHero('{"name": "", "health": 1.5}'),
      'line 4, column 28, at `heroes[1].health`: 1.5 is no whole number, but `u8` is expected',
    ],
    [
      withHero('{"name": "", "health": "9"}'),
      'line 4, column 28, at `heroes[1].health`: expected a number for `u8`, but found the string "9"',
    ],
    [
      withHero('{"name": null}'),
      'line 4, column 14, at `heroes[1].name`: expected a string, but found `null`; only an optional can be that',
    ],
    [withHero('{"name": ""}'), 'line 4, column 5, at `heroes[1].health`: the field `health` is missing'],
    [
      withHero('{"Name": ""}'),
      'line 4, column 5, at `heroes[1].name`: the field `name` is missing; there is "Name", but letter case and spelling matter',
    ],
    [withHero(''), 'line 3, column 31, at `heroes[0]`: JSON allows no trailing comma, after the last item'],
    [withHero('// Bo'), 'line 4, column 5, at `heroes[1]`: expected a value, but found `//`; JSON has no comments'],
    [
      "{'heroes': []}",
      "line 1, column 2: expected a key in double quotes, but found `'`; JSON has double quotes, and no single quotes",
    ],
    [
      '{"a": True}',
      'line 1, column 7, at `a`: expected a value, but found `True`; JSON has `true`, `false` and `null`, in lower case',
    ],
    ['{"a": "C:\\x"}', 'line 1, column 10, at `a`: JSON has no escape `\\x`; a backslash is written `\\\\`'],
    ['{"heroes": 1} x', 'line 1, column 15: expected the end of the text, but found `x`'],
    ['\uFEFF', 'line 1, column 1: expected a value, but the text ends'],
  ])
    t.throws(
      () => script.call('read', json),
      { diagnostics: [{ code: 'E0614', message: `cannot read the JSON in ${message}` }] },
      message,
    );
});

t.test('steps grow with the text, also where values are gone over twice', async (t) => {
  const script = scriptFor('Tree');
  for (const [before, core, after] of [
    ['{"value":', 'null', ',"tag":"One"}'],
    ['{"tag":"Two","value":[1,', '"wrong"', ']}'],
  ]) {
    const stepsAt = (depth) => (
      attempt(() => script.call('read', before.repeat(depth) + core + after.repeat(depth))),
      script.steps
    );
    t.ok(stepsAt(400) < 12 * stepsAt(40));
  }
});

t.test('files as people save them', async (t) => {
  const json = '{\n  "heroes": [{ "name": "Zoë 🎲", "health": 3 }]\n}\n';
  const script = join(
    folderWith({ 'main.reid': `${TYPES} let party: Party = from_json(read_all()); print(to_json(party));` }),
    'main.reid',
  );
  const wide = Buffer.from(`\uFEFF${json.replaceAll('\n', '\r\n')}`, 'utf16le');
  for (const input of [`\uFEFF${json}`, json.replaceAll('\n', '\r'), wide, Buffer.from(wide).swap16()])
    t.match(await reid([script], { input }), {
      status: 0,
      stdout: '{"heroes":[{"name":"Zoë 🎲","health":3,"pet":null,"level":1}]}\n',
    });
});
