import { utf8Length, wellFormed } from '../base/index.js';
import { CODES, fail } from '../diagnostics/index.js';
import {
  badArgument,
  errorValue,
  Exit,
  flat,
  importText,
  List,
  type Machine,
  messageFrom,
  overflow,
  raise,
  reserveList,
  type Text,
  TextBuilder,
  textBytes,
} from '../runtime/index.js';
import { compact, I32, inRange, STRING } from '../typed/index.js';
import { type Builtin, builtin, declared, INTERNAL, QUICK, type Site } from './builtin.js';

const CALLS_HOST = { callsHost: true };

function writer(stream: 'stdout' | 'stderr', ending: string): (site: Site) => (machine: Machine, text: Text) => void {
  return ({ span }) =>
    (machine, text) => {
      const value = flat(machine, text, span);
      machine.spend(1 + (value.length >> 5), span);
      if (machine.limits.outputBytes < Infinity) machine.countOutput(utf8Length(value) + ending.length, span);
      machine.world[stream](value + ending, span);
      machine.checkClock(span);
    };
}

export const WORLD_BUILTINS: readonly Builtin[] = [
  builtin('print(text: string)', 'Writes the text and a line end.', writer('stdout', '\n'), {
    ...CALLS_HOST,
    onlyLooks: true,
  }),
  builtin('write(text: string)', 'Writes the text with no line end.', writer('stdout', ''), {
    ...CALLS_HOST,
    onlyLooks: true,
  }),
  builtin('eprint(text: string)', 'Writes the text and a line end to the error output.', writer('stderr', '\n'), {
    ...CALLS_HOST,
    onlyLooks: true,
  }),
  builtin(
    'read_line() -> string?',
    'The next line of input without its line end, or `empty` when there is no more.',
    ({ span }) =>
      (machine) => {
        const line = machine.world.readLine(span);
        machine.checkClock(span);
        return line === null ? null : importText(machine, line, span);
      },
    CALLS_HOST,
  ),
  builtin(
    'read_all() -> string',
    'All the input that is left.',
    ({ span }) =>
      (machine) => {
        const { world } = machine;
        const builder = new TextBuilder(machine, span);
        for (;;) {
          const text = world.readText?.(span);
          const piece = text === undefined ? world.readLine(span)?.concat('\n') : text;
          machine.checkClock(span);
          if (typeof piece !== 'string') return builder.finish();
          builder.add(wellFormed(piece));
        }
      },
    CALLS_HOST,
  ),
  builtin('args() -> string[]', "The script's own arguments.", ({ span }) => (machine) => {
    const { args } = machine.world;
    const bytes = args.reduce((sum, arg) => sum + textBytes(arg.length), 0);
    // All at once first, as no measurement finds the strings until the array is whole.
    reserveList(machine, STRING, args.length, args.length && Math.ceil(bytes / args.length), span);
    return new List(
      args.map((arg) => importText(machine, arg, span)),
      args.length,
    );
  }),
  builtin(
    'exit(status: i32)',
    'Ends the script with that status.',
    () => (_, status: number) => {
      throw new Exit(status);
    },
    { neverReturns: true, isQuick: true },
  ),
  declared('exit()', 'Ends the script with status 0.', {
    neverReturns: true,
    expand: (build, _args, _result, call) => call(build, 'exit', [build.int(0)]),
  }),
  builtin(
    'match::fail()',
    'Ends a `match` in which no arm fits.',
    ({ span }) =>
      () =>
        fail({
          kind: 'noArm',
          message: 'no arm of this `match` fits, as a guard has changed an array in its value',
          span,
        }),
    { ...INTERNAL, neverReturns: true, isQuick: true },
  ),
  builtin(
    'throw(message: string)',
    'A runtime error with the message, which `try` can catch.',
    ({ span }) =>
      (machine, message: Text) =>
        raise(machine, message, importText(machine, CODES.thrown, span), span),
    { neverReturns: true, isQuick: true },
  ),
  builtin(
    'throw(error: Error)',
    'Raises an error again, with its message and its code.',
    ({ span }) =>
      (machine, [message, code]: Text[]) =>
        raise(machine, message, code, span),
    { neverReturns: true, isQuick: true },
  ),
  builtin(
    'try::error() -> Error',
    'Takes what its `try` has caught. It is the first thing that a handler does.',
    ({ span }) =>
      (machine) => {
        const { caught } = machine;
        machine.caught = undefined;
        return errorValue(machine, caught, span);
      },
    { ...INTERNAL, isQuick: true },
  ),
  builtin(
    'assert(ok: boolean)',
    'A runtime error if `ok` is false.',
    ({ span }) =>
      (_, ok: number) => {
        if (ok === 0) fail({ kind: 'assertionFailed', message: 'assertion failed', span });
      },
    QUICK,
  ),
  builtin(
    'assert(ok: boolean, message: string)',
    'A runtime error with the message if `ok` is false.',
    ({ span }) =>
      (machine, ok: number, text: Text) => {
        if (ok === 0)
          fail({
            kind: 'assertionFailed',
            message: `assertion failed: ${messageFrom(machine, text, span)}`,
            span,
          });
      },
    QUICK,
  ),

  builtin(
    'random() -> f32',
    'A random number from 0 up to, never including, 1.',
    () =>
      ({ random }) =>
        (random.next() >>> 8) / 2 ** 24,
  ),
  builtin(
    'random64() -> f64',
    'A random number from 0 up to, never including, 1.',
    () =>
      ({ random }) =>
        ((random.next() >>> 11) * 2 ** 32 + random.next()) / 2 ** 53,
  ),
  builtin(
    'random_int(low: i32, high: i32) -> i32',
    'A random integer from `low` to `high`, both included.',
    ({ span }) =>
      ({ random }, low: number, high: number) =>
        low > high
          ? badArgument(`random_int(${low}, ${high}) has its low end above its high end`, span)
          : (low + random.below(high - low + 1)) | 0,
  ),
  builtin(
    'time_now() -> i32',
    'Seconds since 1970.',
    ({ span }) =>
      ({ world }) => {
        const seconds = compact(Math.floor(world.clock(span) / 1000));
        return inRange(seconds, I32) ? seconds : overflow(`the time, ${seconds},`, I32, span);
      },
    CALLS_HOST,
  ),
  builtin(
    'time_now64() -> i64',
    'Milliseconds since 1970.',
    ({ span }) =>
      ({ world }) =>
        compact(Math.floor(world.clock(span))),
    CALLS_HOST,
  ),
];
