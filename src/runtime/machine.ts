import type { Failure, Span } from '../diagnostics/index.js';
import type { HostFunction, Type } from '../typed/index.js';
import { Budget, type Limits, type Watch } from './budget.js';
import { unguessableSeed } from './hash.js';
import { Random } from './random.js';
import type { Value } from './values.js';

/** All that a script can touch outside itself. Each function gets the place of the call, for its errors. */
export interface World extends Watch {
  readonly args: readonly string[];
  readonly seed?: number | undefined;
  stdout(text: string, span: Span): void;
  stderr(text: string, span: Span): void;
  readLine(span: Span): string | null;
  /** More of the input as it came, or `null` at its end. `undefined` if it comes only as lines. */
  readText?(span: Span): string | null | undefined;

  /** Milliseconds since 1970. */
  clock(span: Span): number;
  callHost?(host: HostFunction, args: Value[], span: Span): Value;
  /** Starts an `async` one. The script is then set aside, until it is resumed with the answer. A restored task repeats it. */
  askHost?(host: HostFunction, args: Value[], span: Span, isRepeat: boolean): void;
}

/** The state of one running script that operations on values need. */
export abstract class Machine extends Budget {
  /** Changes whenever a struct or array is replaced, moved or removed, which tells each borrow to find its place again. */
  epoch = 0;
  /** Values that are in use outside every environment, where a measurement must still find them. */
  readonly held: Value[] = [];
  /** What a `try` has caught, until its handler takes it. */
  caught: Failure | undefined = undefined;
  /** The values that the run was given for its saved variables, by their numbers, until their `let`s take them. */
  given: Map<number, { readonly type: Type; readonly value: Value }> | undefined = undefined;
  /** How many `saved let`s have run. */
  savedCount = 0;
  private generator: Random | undefined = undefined;

  constructor(
    readonly world: World,
    limits: Readonly<Limits>,
  ) {
    super(limits, world);
  }

  get random(): Random {
    return (this.generator ??= new Random(this.world.seed ?? unguessableSeed()));
  }

  /** Counts a value as alive while `fill` makes more of it, and gives it back. */
  filling<Made extends Value>(value: Made, fill: (value: Made) => void): Made {
    this.held.push(value);
    fill(value);
    this.held.pop();
    return value;
  }

  disturb(): void {
    this.epoch = (this.epoch + 1) & 0x3fffffff;
  }
}
