// Files that no compiler would write: a valid typed tree is changed, and then emitted.
import t from 'tap';
import { emit } from '../../dist/modules/src/bytecode/emit.js';
import { loadProgram } from '../../dist/modules/src/bytecode/load.js';
import { F32, I32 } from '../../dist/modules/src/typed/numbers.js';
import { STRING, VOID } from '../../dist/modules/src/typed/types.js';
import { walk } from '../../dist/modules/src/typed/walk.js';
import { resealed } from '../support/bytecode.js';
import { checkFiles, execute, WAYS } from '../support/run.js';

function refusalOf(bytes) {
  try {
    loadProgram(bytes);
  } catch (error) {
    return error.problem?.message ?? error;
  }
  return 'accepted';
}

/** `change` gets the top level's statements, the functions, and a way to find the first node of a kind. */
function refuses(message, source, change) {
  const { program } = checkFiles({ 'main.reid': source });
  const nodes = [];
  for (const { body } of [program.top, ...program.functions]) walk(body, (node) => nodes.push(node));
  t.equal(refusalOf(emit(program)), 'accepted');
  change({
    top: program.top.body.operands,
    functions: program.functions,
    program,
    first: (kind) => nodes.find((node) => node.kind === kind),
  });
  t.match(refusalOf(emit(program)), message, source);
}

const UNSET = 'could be used before it is set';
refuses(UNSET, 'let s = "a"; print(s);', ({ top }) => top.reverse());
refuses(UNSET, 'let s = "a"; def f() { g(); } def g() { print(s); } f();', ({ top }) => top.reverse());
refuses(UNSET, 'if true { let s = "a"; print(s); }', ({ top }) => top.push(top[0].operands[1].operands.pop()));
refuses(UNSET, 'if true { let s = "a"; def f() { print(s); } f(); }', ({ top }) =>
  top.push(top[0].operands[1].operands.pop()),
);
refuses(UNSET, 'for s in ["a"] { print(s); }', ({ top }) => top.push(top[0].operands[1].operands.pop()));
refuses(UNSET, 'if false { let s = "a"; def f() { print(s); } f(); }', ({ program }) =>
  program.exports.push(program.functions[0]),
);
refuses('declared twice', 'let s = "a";', ({ top }) => top.push(top[0]));
refuses(
  '`if` has an operand of the wrong type',
  'if true { let s = "a"; }',
  ({ top }) => (top[0].operands[1] = top[0].operands[1].operands[0]),
);
refuses('without returning', 'def f() -> i32 { return 1; }', ({ functions }) => functions[0].body.operands.pop());
refuses('without returning', 'def f() -> i32 { while true { } }', ({ first }) => (first('constant').value = 0));
refuses('outside every loop', 'while true { break; }', ({ top, first }) => top.push(first('break')));
refuses('too few or too many parts', 'while true { }', ({ top }) => (top[0].operands.length = 1));
refuses('`return` has', 'def f() { return; }', ({ top, first }) => top.push(first('return')));
refuses('`call` has', 'def f() { def inner() { } inner(); }', ({ top, first }) => top.push(first('call')));
refuses('`add` has', '1 + 2; "a";', ({ top }) => (top[0].operands[1] = top[1]));
refuses('`const` has', '1u8;', ({ top }) => (top[0].value = 256));
refuses('`const` has', "'a';", ({ top }) => (top[0].value = 0xd800));
refuses('`const` has', '0.1f64;', ({ top }) => (top[0].type = F32));
const LENDS = 'enum E { A(i32), B(string) } let e = E::A(1); if let E::A(n) = &mut e { n += 1; }';
refuses('`lend_values` has', LENDS, ({ first }) => (first('lendValues').index = 1));
refuses('`lend_values` has', LENDS, ({ first }) => (first('lendValues').operands = [first('tag').operands[0]]));
refuses('`field` has', 'struct P { x: i32 } let p: P; p.x;', ({ first }) =>
  Object.assign(first('field'), { index: 1 }),
);
refuses('`struct` has', 'struct P { x: i32, y: i32 } P { x: 1, y: 2 };', ({ top }) => (top[0].order = [0, 0]));
refuses('`assign` has', 'let a = 1; a = 2;', ({ top }) => top[1].operands.reverse());
refuses('`assign` has', 'def f(a: &mut i32, b: &i32) { *a = *b; }', ({ first }) => first('assign').operands.reverse());
refuses('`block` has', 'let a = { 1 };', ({ first }) =>
  first('block').operands.push({ ...first('constant'), type: STRING, value: '' }),
);
refuses('contains itself', 'struct P { x: i32 } let p: P;', ({ top }) =>
  top[0].variable.type.fields.push({ name: 'p', type: top[0].variable.type }),
);
refuses(
  'cannot be stored',
  'let a: i32[];',
  ({ top }) => (top[0].operands[0].type = { kind: 'array', inner: { kind: 'borrow', inner: I32 } }),
);
refuses('unknown built-in `push(i32[], string)`', 'push([1], 2); "a";', ({ top }) => (top[0].operands[1] = top[1]));
for (const kind of ['not', 'block']) {
  refuses('nested too deeply', 'true;', ({ top }) => {
    for (let level = 0; level < 100_000; level++)
      top[0] = { ...top[0], kind, type: kind === 'not' ? top[0].type : VOID, operands: [top[0]] };
  });
}

const bytes = emit(checkFiles({ 'main.reid': 'print("a");' }).program);
t.match(
  refusalOf(
    resealed([...bytes.subarray(0, 16), 1, 5, 0xff, 0xff, 0xff, 0xff, 0x07, ...bytes.subarray(18 + bytes[17])]),
  ),
  'counts more than it holds',
);
t.match(refusalOf(resealed([...bytes, 7, 0])), 'newer Reid');
t.strictSame(
  Array.from(bytes.keys(), (length) => refusalOf(bytes.subarray(0, length))).filter(
    (message) => !message.includes('truncated'),
  ),
  [],
);
t.strictSame(
  Array.from(bytes.keys(), (at) => refusalOf(bytes.with(at, bytes[at] ^ 4))).filter(
    (message) => !/damaged|newer/.test(message),
  ),
  [],
);

const SHAPE = 'enum S { Dot, Name(string), Size(i32) }';
refuses('`variant` has', `${SHAPE} S::Name("a");`, ({ first }) => (first('variant').index = 2));
refuses('`plain_variant` has', `${SHAPE} S::Dot;`, ({ first }) => (first('variant').index = 1));
refuses('`plain_variant` has', `${SHAPE} S::Dot;`, ({ first }) => (first('variant').index = 3));
refuses('`map` has', 'let m = { 1: "a" };', ({ first }) => first('map').operands.reverse());
refuses('`entry` has', 'let m = { 1: "a" }; m[1]; "b";', ({ first, top }) => (first('entry').operands[1] = top[2]));
refuses('`default` has', 'let a: i32; @1;', ({ first, top }) => (first('default').type = top[1].type));
refuses('`lt` has', '[1] == [2];', ({ first }) => (first('compare').operator = '<'));

{
  // No typing rule can tell which variant a value is, so that is tested as it runs.
  const { program } = checkFiles({ 'main.reid': `${SHAPE} if let S::Name(n) = S::Size(1) { print(n); }` });
  walk(program.top.body, (node) => node.kind === 'compare' && (node.operator = '!='));
  t.match(
    execute(WAYS.bytecode(program)),
    { stdout: '', problem: { message: 'this `S` is no `Name`' } },
    'a forged variant',
  );
}

const ADDER = 'def adder(by: i32) -> fn(i32) -> i32 { |n| n + by } adder(1)(2); "a";';
refuses('`invoke` has', ADDER, ({ first, top }) => (first('invoke').operands[1] = top[1]));
refuses('`invoke` has', ADDER, ({ first }) => first('invoke').operands.pop());
refuses('`invoke` has', ADDER, ({ first }) => first('invoke').operands.reverse());
refuses('`invoke` has', ADDER, ({ first }) => (first('invoke').operands.length = 0));
refuses('`closure` has', ADDER, ({ first }) => first('closure').operands.pop());
refuses('`closure` has', ADDER, ({ first, top }) => (first('closure').operands[0] = top[1]));
refuses('`closure` has', ADDER, ({ first }) => (first('closure').type = { ...first('closure').type, result: STRING }));
// A nested function would need the environment of a call that may be over.
refuses(
  '`closure` has',
  'def f() -> fn() { def inner() { } inner(); || {} }',
  ({ first, functions }) => (first('closure').callee = functions[1]),
);
refuses(
  UNSET,
  'def g() { } let f = g; if true { let s = "a"; def h() { print(s); } f = g; h(); }',
  ({ top, functions }) => {
    top[1].operands[1].operands[1].operands[1].callee = functions[1];
  },
);
refuses(UNSET, 'let s = "a"; let f = || print(s);', ({ top }) => top.reverse());
refuses('`try` has', 'let n = try { 1 } catch { 2 }; "a";', ({ first, top }) => (first('try').operands[1] = top[1]));
refuses('without returning', 'def f() -> i32 { try { return 1; } catch { return 2; } }', ({ first }) =>
  first('try').operands[1].operands.pop(),
);
refuses('is captured, and is changed', 'def f(xs: i32[]) -> fn(i32[]) { |own| own = xs }', ({ first }) =>
  first('assign').operands.reverse(),
);
