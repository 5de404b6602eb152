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
});
mkdirSync(join(cwd, 'node_modules'));
symlinkSync(ROOT, join(cwd, 'node_modules/reid-lang'));

const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
t.strictSame(
  await node([tsc, '--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', 'use.ts'], { cwd }),
  { status: 0, stdout: '', stderr: '' },
);
