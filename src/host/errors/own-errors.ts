import type { Failure } from '../../diagnostics/index.js';
import type { Execution } from '../../evaluate/index.js';
import { isCatchable, type Text, withoutLongTexts } from '../../runtime/index.js';
import type { ReidError } from './error.js';

/** The errors that an instance has thrown to its host. One that comes back out of a host function goes on as it was. */
export class OwnErrors {
  private readonly resumed = new WeakMap<object, Failure | ReidError>();
  /** A host may keep any number of errors, so only one has its long texts, and those count as memory. */
  private whole: { error: ReidError; failure: Failure; texts: Text[] } | undefined = undefined;

  constructor(private readonly execution: Execution) {}

  /** `mayComeBack` tells that some host function is under way. */
  note(error: ReidError, thrown: unknown, mayComeBack: boolean): void {
    if (!isCatchable(thrown)) return void this.resumed.set(error, error);
    const parts = withoutLongTexts(thrown);
    this.resumed.set(error, parts?.short ?? thrown);
    if (!parts || !mayComeBack) return;
    this.dropLongTexts();
    this.whole = { error, failure: thrown, texts: parts.texts };
    this.execution.pin(parts.texts, 0);
  }

  /** What to throw within the script, if the error is one of these. */
  resume(error: unknown): Failure | ReidError | undefined {
    return this.whole && this.whole.error === error ? this.whole.failure : this.resumed.get(error as object);
  }

  dropLongTexts(): void {
    if (this.whole) this.execution.unpin(this.whole.texts);
    this.whole = undefined;
  }
}
