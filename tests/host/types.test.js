// What TypeScript works out from the text of a signature.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { ROOT } from '../support/cases.js';
import { folderWith, node } from '../support/commands.js';

const cwd = folderWith({
  'package.json': '{ "type": "module" }',
  'use.ts': `
    import { compile, defineHost, type ScriptFunction } from 'reid-lang';
    import { load } from 'reid-lang/runtime';

    class Sword { sharpen(): number { return 1; } }
    declare module 'reid-lang' { interface HostTypes { Item: Sword } }

    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    const is = <Wanted>() => <Actual>(_: Actual, ..._proof: Same<Actual, Wanted> extends true ? [] : [never]): void => {};
    const handlers: ScriptFunction<[number], void>[] = [];

    const host = defineHost({
      types: 'handle Token; handle Item; struct Stats { health: i32 }',
      functions: {
        'shout(text: string) -> string': (text) => text.toUpperCase(),
        'roll(sides: i32) -> i32': { doc: 'Rolls.', run: (sides) => sides + 1 },
        'plain(a: f64, b: bool, c: char, d: u64) -> i64': (a, b, c, d) => (is<number>()(a), is<boolean>()(b), is<string>()(c), is<bigint>()(d), 1),
        'nested(a: i32?[], b: [string; 2][]?, c: @u8)': (a, b, c) => (is<(number | null)[]>()(a), is<string[][] | null>()(b), is<number>()(c)),
        'many(m: Map<string, (i32, bool)>, s: Set<i64>) -> u8[]': (m, s) => (is<Map<string, [number, boolean]>>()(m), is<Set<bigint>>()(s), new Uint8Array(1)),
        'pair() -> (i32, string?)': () => [1, undefined],
        'Token::stats(self) -> Stats': (token) => token.stats,
        'async Item::sharpen(self, times: i32) -> i32': async (item, times) => (is<Sword>()(item), item.sharpen() * times),
        'on_hit(handler: fn(i32), test: fn() -> bool) -> ()': (handler, test) => (handlers.push(handler.keep()), is<boolean>()(test())),
        // @ts-expect-error -- a number has no such method
        'a(n: i32)': (n) => n.toUpperCase(),
        // @ts-expect-error -- it may be null
        'b(text: string?) -> i32': (text) => text.length,
        // @ts-expect-error -- the result is wrong
        'c() -> i32[]': () => ['a'],
        // @ts-expect-error -- only an async one gives a Promise
        'd() -> i32': async () => 1,
        // @ts-expect-error -- there is one parameter
        'e(n: i32)': (n: number, m: number) => n + m,
      },
      expects: ['turn(me: Token)'],
    });
    const program = load(compile('', { host }).toBytes(), { host });
    export const result: Promise<unknown> = (await program.runAsync({ signal: AbortSignal.timeout(1) })).callAsync('turn', {});
    const made: Record<string, (n: number) => number> = {};
    export const others = [defineHost({}), defineHost({ functions: made }).declarations.length, program.functions[0].signature];`,
  'typed.ts': `
    import { compile, compileFormula, defineHost, type Host, type HostValue, type Instance, load, type Program, restore } from 'reid-lang';

    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    const is = <Wanted>() => <Actual>(_: Actual, ..._proof: Same<Actual, Wanted> extends true ? [] : [never]): void => {};

    const game = defineHost({
      typed: true,
      types: \`
        /// Something on the map, like { this }.
        handle Token;
        const START: (i32, string) = (1, "a \\\\" } ;"); /* struct Not { a: i32 } */
        pub struct Stats { health: i32, luck: i64 = 2 * (3 + 4), title: string = "a, b", pet: string?, mood: Mood }
        enum Mood { Calm, Angry, }
        enum Action { Wait, Attack(Token), Move(i32, i32), Say { text: string, loud: bool = false } }
        struct Tree { children: Tree[], parent: (@Tree)?, by_name: Map<string, Tree> }
        struct Spare { n: i32 = 1 }
        type Party = Stats[];
        ${Array.from({ length: 150 }, (_, n) => `/// Number ${n}.\n        struct Other${n} { first: i32, second: string[], third: Mood }`).join('\n')}\`,
      functions: {
        'grow(stats: Stats, by: i32 = (1 + 2), then: string = ")") -> Stats': (stats, by, then) => (is<bigint>()(stats.luck), is<number>()(by), is<string>()(then), { health: 1, mood: 'Calm' }),
        'walk(tree: Tree) -> Tree?': (tree) => tree.children[0].by_name.get('a')?.parent,
        'mood() -> Mood': { doc: 'Any.', run: () => 'Angry' },
        'fresh() -> Stats[]': () => [{ health: 1, mood: 'Calm' }],
        'spot() -> ((i32, Mood), string)?': () => [[1, 'Calm'], 'a'],
        'async plan() -> Action': async () => ({ tag: 'Move', value: [1, 2] }),
        // @ts-expect-error -- the parts are in the wrong order
        'e() -> (i32, string)': () => ['a', 1],
        // @ts-expect-error -- a number is no struct
        'g() -> Spare': () => 5,
        // @ts-expect-error -- only an async one gives a Promise
        'h() -> Spare': async () => ({ n: 2 }),
        // @ts-expect-error -- not every string is a variant
        'f() -> Mood': () => String(1),
        // @ts-expect-error -- it has no such field
        'a(stats: Stats)': (stats) => stats.mana,
        // @ts-expect-error -- it lacks a field
        'b() -> Stats': () => ({ health: 1 }),
        // @ts-expect-error -- there is no such variant
        'c() -> Mood': () => 'Angy',
        // @ts-expect-error -- the variant has two values
        'd() -> Action': () => ({ tag: 'Move', value: [1] }),
      },
      expects: ['turn(me: Token, party: Party) -> Action', 'greet()'],
    });
    is<'Calm' | 'Angry'>()(null! as HostValue<typeof game, 'Other149'>['third']);
    const instance = load(compile('', { host: game }).toBytes(), { host: game }).run();
    const action = instance.call('turn', {}, [{ health: 1, mood: 'Angry', luck: 3 }]);
    if (action.tag === 'Move') is<[number, number]>()(action.value);
    if (action.tag === 'Say') is<boolean>()(action.value.loud);
    is<typeof action>()(await instance.callAsync('turn', {}, []));
    is<typeof action>()(await instance.start('turn', [{}, []]).finish());
    is<void>()(restore(instance.snapshot(), { host: game }).instance.call('greet'));
    // @ts-expect-error -- the host expects no such function
    instance.call('trun', {}, []);
    // @ts-expect-error -- an argument is missing
    instance.callAsync('turn', {});
    // @ts-expect-error -- a handle is an object
    instance.start('turn', [1, []]);
    // @ts-expect-error -- not every action has a value
    action.value;
    export const untyped: [Instance, Program, Host] = [instance, compile('', { host: game }), game];
    untyped[0].call('optional', 1);

    const damage = compileFormula('level', { host: game, variables: { level: 'i32', foe: 'Stats?' }, result: 'i64' });
    is<bigint>()(damage.evaluate({ level: 1, foe: { health: 1, mood: 'Calm' } }));
    is<unknown>()(compileFormula('1').evaluate());
    compileFormula('a', { variables: {} as Record<string, string> }).evaluate({ a: [1] });
    // @ts-expect-error -- it is a number
    damage.evaluate({ level: '1' });
    // @ts-expect-error -- there is no such variable
    damage.evaluate({ levle: 1 });

    // Without \`typed\`, a host's own types stay unchecked.
    const loose = defineHost({ types: 'enum Mood { Calm }', functions: { 'mood() -> Mood': () => String(1) }, expects: ['f(n: i32)'] });
    compile('', { host: loose }).run().call(String(1), null as unknown);`,
});
mkdirSync(join(cwd, 'node_modules'));
symlinkSync(ROOT, join(cwd, 'node_modules/reid-lang'));

const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
t.strictSame(
  await node([tsc, '--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', 'use.ts', 'typed.ts'], {
    cwd,
  }),
  { status: 0, stdout: '', stderr: '' },
);
