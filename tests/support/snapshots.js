// The host of tests/fixtures/v1/snapshot.reid, and what its snapshots do when they go on.
import { defineHost, restore } from 'reid-lang/runtime';

const token = { name: 'orc' };

export const hostWith = (functions) =>
  defineHost({
    types: 'handle Token;',
    handles: { Token: { save: ({ name }) => name, load: (name) => (name === token.name ? token : undefined) } },
    functions: {
      'spawn() -> Token': () => token,
      'name(token: Token) -> string': ({ name }) => name,
      'roll(sides: i32) -> i32': (sides) => sides,
      'wants_wait() -> boolean': () => false,
      'on(handler: fn() -> i32)': (handler) => void handler.keep(),
      'async ask(what: string, choices: i32[]) -> i32': async (what, choices) => what.length + choices.length,
      'async each(action: fn())': async () => {},
      ...functions,
    },
  });
const host = hostWith({});

/** Equal lines that follow one another are counted. */
export async function goingOn(bytes, options) {
  const { instance, tasks } = restore(bytes, { host, input: 'a line', ...options });
  const lines = [];
  for (const task of tasks) {
    const line = `${task.name}: ${await task.finish().catch((error) => error.diagnostics[0].message)}`;
    if (lines.at(-1)?.line === line) lines.at(-1).count++;
    else lines.push({ line, count: 1 });
  }
  const rest = [instance.exitStatus, instance.call('show'), instance.callback(1)(), JSON.stringify(instance.save())];
  return [...lines.map(({ line, count }) => `${count} × ${line}`), ...rest, ''].join('\n');
}
