import { Failure, type Span } from '../../diagnostics/index.js';

/** What is used of an `AbortSignal`. */
export interface Abortable {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** One listener serves all the waits on a signal, as thousands would be slow, and make Node warn of a leak. */
const WATCHES = new WeakMap<Abortable, { readonly enders: Set<() => void>; readonly listener: () => void }>();

export function aborted({ reason }: Abortable, span?: Span): Failure {
  return new Failure(
    { kind: 'interrupted', message: "the script was stopped by the host's `signal`", span },
    { cause: reason },
  );
}

/** Gives a way to stop watching. */
export function watch(signal: Abortable, end: () => void): () => void {
  let found = WATCHES.get(signal);
  if (!found) {
    const enders = new Set<() => void>();
    WATCHES.set(signal, (found = { enders, listener: () => [...enders].forEach((each) => each()) }));
  }
  const { enders, listener } = found;
  const stop = (): void => {
    if (enders.delete(ender) && enders.size === 0) signal.removeEventListener('abort', listener);
  };
  const ender = (): void => (stop(), end());
  if (enders.add(ender).size === 1) signal.addEventListener('abort', listener);
  return stop;
}
