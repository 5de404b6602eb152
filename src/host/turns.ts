// Gives the tasks that run by themselves their turns, one for each round of the event loop, so that timers and I/O get in between.

/** How long one may run. */
export const TURN_MS = 4;

const waiting = new Set<() => void>();

export function inLaterTurn(action: () => void): void {
  if (waiting.add(action).size === 1) askForTurn();
}

function takeTurn(): void {
  const [action] = waiting;
  waiting.delete(action);
  if (waiting.size > 0) askForTurn();
  action();
}

/** A browser would make a timer wait for 4 ms. */
function askForTurn(): void {
  const { setImmediate } = globalThis as { setImmediate?: (action: () => void) => unknown };
  if (setImmediate) return void setImmediate(takeTurn);
  if (typeof MessageChannel === 'undefined') return void setTimeout(takeTurn);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => (port1.close(), takeTurn());
  port2.postMessage(undefined);
}
