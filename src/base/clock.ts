/** Milliseconds since some moment, for time limits. */
export function now(): number {
  return typeof performance === 'undefined' ? Date.now() : performance.now();
}
