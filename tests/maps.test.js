// A script's map must behave as JavaScript's does, also while it is being walked.
import fc from 'fast-check';
import t from 'tap';
import { compile } from 'reid-lang';

const KEYS = {
  i32: 'n',
  u64: 'u64::MAX - u64(n)',
  string: '"k".repeat(20000) + n',
  '(i32, string)': '(n / 3, "" + n % 3)',
};
const steps = fc.array(fc.tuple(fc.nat(20), fc.nat(11)), { maxLength: 60 });

function model(all) {
  const map = new Map();
  const seen = [];
  const apply = ([how, n]) => (how < 12 ? map.set(n, n * 100 + how) : how < 20 ? map.delete(n) : map.clear());
  const half = all.length >> 1;
  all.slice(0, half).forEach(apply);
  const rest = all.slice(half);
  for (const [, value] of map) {
    seen.push(value);
    rest.splice(0, 3).forEach(apply);
  }
  return [...seen, -1, ...map.values()];
}

for (const [type, key] of Object.entries(KEYS)) {
  const instance = compile(`
    def run(all: (i32, i32)[]) -> i32[] {
      let map: Map<${type}, i32> = {};
      let done = 0;
      def apply(count: i32) {
        for (how, n) in all.slice(done, min(len(all), done + count)) {
          match how { 0..12 => map[${key}] = n * 100 + how, 12..20 => { map.remove(${key}); } _ => map.clear() }
          done++;
        }
      }
      apply(len(all) / 2);
      let seen: i32[] = [];
      for (_, value) in map { seen.push(value); apply(3); }
      seen.push(-1);
      seen.extend(map.values());
      seen
    }`).run();
  const agrees = (all) => instance.call('run', all).join() === model(all).join();
  t.doesNotThrow(() => fc.assert(fc.property(steps, agrees), { seed: 3, numRuns: type === 'string' ? 30 : 300 }), type);
}
