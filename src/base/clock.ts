// Under Node the global is a getter.
const CLOCK = typeof performance === 'undefined' ? Date : performance;

/** Milliseconds since some moment, for time limits. */
export function now(): number {
  return CLOCK.now();
}
