// What each operation on tasks and callbacks costs with 20,000 of them, over what it costs with 2,000.
import { compile, restore } from 'reid-lang';

const SOURCE = `saved let total = 0;
  def waits() { total += ask(|| 1); }
  def spins() { for i in 0..40 { total += 1; } }
  def handler() -> fn() -> i32 { let n = total; || n }
  def quick() -> i32 { [total].len() }
  def fails() { throw("no"); }`;
const limits = { memoryBytes: 3e8 };

/** An instance with so many tasks that wait. Each has its question. */
function waiting(count, options) {
  const questions = [];
  const host = {
    'async ask(f: fn() -> i32) -> i32': (lent) => new Promise((resolve) => questions.push({ lent, resolve })),
  };
  const instance = compile(SOURCE, { host, pausable: true }).run({ limits });
  const tasks = Array.from({ length: count }, () => instance.start('waits', [], options));
  for (const task of tasks) task.resume();
  return { instance, tasks, questions, host };
}

const finished = (tasks) => Promise.allSettled(tasks.map((task) => task.finish()));
const onWaiting = (action) => (count) => {
  const world = waiting(count);
  return () => action(world);
};

/** Each prepares for a count, and gives what is timed. */
const OPERATIONS = {
  'starting a task that waits': (count) => () => waiting(count),
  'answering it': onWaiting(
    ({ tasks, questions }) => (questions.forEach(({ resolve }) => resolve(1)), finished(tasks)),
  ),
  'cancelling it': onWaiting(({ tasks }) => tasks.forEach((task) => task.cancel())),
  'disposing of its instance': onWaiting(({ instance }) => instance.dispose()),
  'aborting its signal'(count) {
    const controller = new AbortController();
    const { tasks } = waiting(count, { signal: controller.signal });
    return () => (controller.abort(), finished(tasks));
  },
  'a call beside it': onWaiting(({ instance, tasks }) => tasks.forEach(() => instance.call('quick'))),
  'a failing call beside it': onWaiting(({ instance, tasks }) =>
    Promise.allSettled(tasks.map(() => instance.callAsync('fails'))),
  ),
  'calling what it has lent': onWaiting(({ questions }) => Promise.all(questions.map(({ lent }) => lent.callAsync()))),
  'a snapshot of it': onWaiting(({ instance }) => instance.snapshot()),
  'restoring it, and asking again'(count) {
    const { instance, host } = waiting(count);
    const bytes = instance.snapshot();
    return () => restore(bytes, { host, limits }).tasks.forEach((task) => task.resume());
  },
  'a slice of a task': (count) => {
    const { instance } = waiting(0);
    const tasks = Array.from({ length: count }, () => instance.start('spins'));
    return () => [1, 2, 3].forEach(() => tasks.forEach((task) => task.resume({ steps: 5 })));
  },
  'a turn of a task that runs by itself'(count) {
    const { tasks, questions } = waiting(count);
    const all = finished(tasks);
    // Their first turns are over by then, so each must wait for another.
    return async () => (
      await new Promise((done) => setTimeout(done, 5)),
      questions.forEach(({ resolve }) => resolve(1)),
      all
    );
  },
  'keeping, calling and releasing a callback': (count) => () => {
    const { instance } = waiting(0);
    const kept = Array.from({ length: count }, () => instance.call('handler'));
    for (const { id } of kept) instance.callback(id)();
    restore(instance.snapshot(), { limits, host: waiting(0).host });
    for (const each of kept) each.release();
  },
};

export async function taskGrowthRows() {
  const rows = [];
  for (const [name, prepare] of Object.entries(OPERATIONS)) {
    const least = [Infinity, Infinity];
    for (let round = 0; round < 3; round++)
      for (const [index, count] of [2000, 20_000].entries()) {
        const action = prepare(count);
        const started = performance.now();
        await action();
        least[index] = Math.min(least[index], (performance.now() - started) / count);
      }
    rows.push([name, 1000 * least[1], least[1] / least[0]]);
  }
  return rows;
}
