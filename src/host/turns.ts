// Gives the tasks that run by themselves their turns, one for each round of the event loop, so that timers and I/O get in between.

/** How long one may run. */
export const TURN_MS = 4;

const waiting = new Set<() => void>();
let channel: MessageChannel | undefined;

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
  channel ??= new MessageChannel();
  // While it has a listener, a port keeps some runtimes from ending.
  channel.port1.addEventListener('message', takeTurn, { once: true });
  channel.port1.start();
  channel.port2.postMessage(undefined);
}
