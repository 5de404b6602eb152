// Gives a task that runs by itself its next turn in a later round of the event loop, so that timers and I/O get in between.
// Each has a timer of its own. With a queue, a lost timer would hold up all the others, and on a server that keeps requests
// apart, one would run another's task.

/** How long a round may take. The tasks that have a turn in it share that. */
export const TURN_MS = 4;
const SHORTEST_TURN_MS = 0.05;

/** It only tells how many tasks share a round. Nothing waits for it. */
const TURNS = { taken: 0 };

export function inLaterTurn(action: (turnMs: number) => void): void {
  const before = TURNS.taken;
  soon(() => action(Math.max(SHORTEST_TURN_MS, TURN_MS / (++TURNS.taken - before))));
}

/** A browser would make a timer wait for 4 ms. */
function soon(action: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?: (action: () => void) => unknown };
  if (setImmediate) return void setImmediate(action);
  if (typeof MessageChannel === 'undefined') return void setTimeout(action);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => (port1.close(), action());
  port2.postMessage(undefined);
}
