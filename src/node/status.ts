/** Exit statuses, from BSD's sysexits.h. */
export const STATUS = {
  ok: 0,
  /** Not from there: `reidfmt --check` ends as `diff` does. */
  unformatted: 1,
  usage: 64,
  compileError: 65,
  cannotRead: 66,
  runtimeError: 70,
  cannotWrite: 73,
} as const;

/** Thrown to end a command, after whatever needed saying has been said. */
export class Quit {
  constructor(readonly status: number) {}
}
