// Prints the bytes that each paused instance of a small script takes. It needs `--expose-gc`.
import { compile } from 'reid-lang';

const COUNT = 10_000;
const program = compile(
  `let gold = 0;
  let name = "bot";
  def step(n: i32) -> i32 { gold += n; gold }
  def think() { loop { for i in 0..10 { step(i); } } }`,
  { pausable: true },
);

function bytesAlive() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const paused = () => {
  const task = program.run().start('think');
  task.resume({ steps: 25 });
  return task;
};
paused();
const before = bytesAlive();
const all = Array.from({ length: COUNT }, paused);
console.log((bytesAlive() - before) / all.length);
