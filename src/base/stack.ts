// A script can run with next to none of JavaScript's stack left. Most code then throws cleanly, but V8 compiles a regular
// expression on its first uses, and if the stack ends during that, it can end the process.

/** What the engine throws when its stack ends. Test it in place: a first call of a helper would need stack too. */
export const StackOverflow = (globalThis as { InternalError?: RangeErrorConstructor }).InternalError ?? RangeError;

/** As arguments they take 64 KB, of which V8 wants 40 to compile a function. */
const BALLAST = new Array<number>(8192).fill(0);

/** Throws a `StackOverflow` unless there is room to compile a regular expression. It takes a few microseconds. */
export function requireStack(): void {
  Reflect.apply(Number, undefined, BALLAST);
}

/** Gives a regular expression that is safe at any depth: it is made when first needed, and then compiled in every way. */
export function warmed(make: () => RegExp): () => RegExp {
  let ready: RegExp | undefined;
  const warm = (): RegExp => {
    requireStack();
    const pattern = make();
    // V8 has bytecode and then machine code, each for strings of one byte and of two.
    for (const text of ['a', '€', 'a', '€']) {
      pattern.test(text);
      pattern.lastIndex = 0;
    }
    return pattern;
  };
  return () => (ready ??= warm());
}
