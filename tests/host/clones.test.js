// Private clones of hot nodes. That they change no result is for the language's cases and the agreement test.
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import t from 'tap';
import { inliningCostOf } from '../../dist/modules/src/evaluate/inlining-cost.js';
import { compile, load } from 'reid-lang';
import { HOT_AFTER, MAX_CLONES } from '../../dist/modules/src/evaluate/clones.js';
import { ROOT } from '../support/cases.js';
import { node } from '../support/commands.js';

const scriptOf = (passes) => `
  struct Secret { marker: f64 }
  def odd(n: i64) -> boolean { n % 2 == 1 }
  let (total, secret, seen) = (987654, Secret { marker: 0.0 }, { "needle": 0 });
  for i in 0..${passes} {
    if odd(i64(i)) { total += 1; } else { secret.marker += 0.5; }
    seen["needle"] += try { [1, 2].map(|x| x * 2)[i % 2 + i / 29999] } catch { 0 };
  }
  print(f"{total} {secret.marker} {seen}");`;
const [COLD, HOT] = [scriptOf(100), scriptOf(30_000)];

function outcomeOf(program) {
  let output = '';
  const { steps } = program.run({ stdout: (text) => (output += text) });
  return `${output}${steps}`;
}

/** The texts that become code while something runs. */
function textsMadeBy(action) {
  const [texts, original] = [[], Function];
  globalThis.Function = new Proxy(original, { construct: (_, [text]) => (texts.push(text), new original(text)) });
  try {
    action();
  } finally {
    globalThis.Function = original;
  }
  return texts;
}

const wanted = outcomeOf(compile(HOT, { copyHotCode: false }));
const program = compile(HOT);
const texts = textsMadeBy(() => t.equal(outcomeOf(program), wanted));
t.ok(texts.length > 10, 'under Node, hot code is cloned');
t.notMatch(texts.join(), /Secret|marker|needle|odd|987654|30000/, 'and no text has anything of the script');
t.same(
  textsMadeBy(() => outcomeOf(program)),
  [],
  'once for a program',
);
t.same(
  textsMadeBy(() => outcomeOf(compile(COLD))),
  [],
  'a short macro has none',
);
t.same(
  textsMadeBy(() => outcomeOf(load(program.toBytes(), { copyHotCode: false }))),
  [],
  'nor has a program that is told not to',
);
t.throws(() => compile('', { copyHotCode: 'no' }), { kind: 'host' });

const instance = compile('def twice(n: i32) -> i32 { 2 * n }').run();
const callOften = () => Array.from({ length: HOT_AFTER + 1 }, () => instance.call('twice', 1));
t.ok(textsMadeBy(callOften).length > 0, "the host's calls make a function hot too");

const wide = `let a = 0; ${`for i in 0..${HOT_AFTER + 2} { if a > 0 { ${'a += a * i;'.repeat(800)} } }`.repeat(8)}`;
const count = textsMadeBy(() => compile(wide).run()).length;
t.ok(count > 100 && count <= MAX_CLONES + 1, `a program has only so many clones: ${count}`);

const inNode = (flags, code) =>
  node([...flags, '--input-type=module', '-e', `import { compile } from 'reid-lang'; ${code}`], { cwd: ROOT });
const runHot = `compile(${JSON.stringify(HOT)}).run({ stdout: (text) => process.stdout.write(text) });`;
t.strictSame(
  await inNode(['--disallow-code-generation-from-strings'], runHot),
  { status: 0, stdout: wanted.replace(/\d+$/, ''), stderr: '' },
  'where code from strings is refused, nothing is said',
);

const cloneAndDrop = `
  const used = () => (gc(), process.memoryUsage().heapUsed);
  const repeat = (count) => { for (let turn = 0; turn < count; turn++) compile('let a = 0; for i in 0..20002 { if a > 0 { ${'a += a * i;'.repeat(100)} } }').run(); };
  repeat(10);
  
  const before = used();
  repeat(60);
  console.log(used() - before < 4e6);`;
t.equal((await inNode(['--expose-gc'], cloneAndDrop)).stdout, 'true\n', 'clones go with their program');

async function inPage(options, rewrite = (code) => code) {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, 'dist/lib/index.js')],
    bundle: true,
    write: false,
    globalName: 'Reid',
    ...options,
  });
  const code = `${rewrite(outputFiles[0].text)}
    let made = 0;
    globalThis.Function = new Proxy(Function, { construct: (original, args) => (made++, new original(...args)) });
    [{}, { copyHotCode: true }].map((options) => [(${outcomeOf})(Reid.compile(source, options)), made]);`;
  return structuredClone(runInNewContext(code, { source: HOT }));
}
for (const options of [{ minify: true }, { minify: true, keepNames: true, target: 'es2018', logLevel: 'error' }])
  t.same(
    (await inPage(options)).map(([outcome, made]) => [outcome, made > 10]),
    [
      [wanted, false],
      [wanted, true],
    ],
    `a page has clones only if it asks, and they survive ${JSON.stringify(options)}`,
  );
t.same(
  await inPage({}, (code) =>
    code
      .replace(/typeof ((?:left|first)\d*) ==/g, 'kindOf($1) ==')
      .replace('var Reid = (() => {', '$& const kindOf = (value) => typeof value;'),
  ),
  [
    [wanted, 0],
    [wanted, 1],
  ],
  'a compiler that makes forms call its helpers turns them off',
);

t.test('the cost of inlining leaves out the branches that cannot be taken', async (t) => {
  for (const [text, same] of [
    ['true ? a(env) : b(env) + c', 'a(env)'],
    ['false ? a(x ? y : z) : b', 'b'],
    ['f(true ? a : b, c)', 'f(a, c)'],
    ['false && a(env), b', 'b'],
    ['true || a(env); b', 'b'],
    ['if (false) a(env); b', 'if b'],
  ])
    t.equal(inliningCostOf(text), inliningCostOf(same), text);
  t.equal(inliningCostOf('const a = b(c)'), 9, 'three bytes for each name');
  t.equal(inliningCostOf('allocate(a)') - inliningCostOf('other(a)'), 45, 'and a helper besides');
});
