import { grouped, now, utf8Length } from '../base/index.js';
import {
  MAX_COMPILE_BYTES_PER_MIB,
  MAX_COMPILE_WORK,
  MAX_PROGRAM_BYTES_PER_MIB,
  MAX_SOURCE_BYTES,
  MAX_SUGGESTION_WORK,
} from './limits.js';
import { fail, Failure, type Problem } from './problem.js';
import type { SourceText, Span } from './source.js';

/** What a host allows one `compile` or `check`. `Infinity` lifts a limit. */
export interface CompileLimits {
  /** UTF-8 bytes of the script and all its modules together. */
  sourceBytes: number;
  /** Wall-clock time, with that spent in the host's `modules`. */
  timeMs: number;
}

/** Is called whenever the clock could be looked at, and ends the work if it throws. */
export type Poll = () => void;

export type BudgetOptions = Partial<CompileLimits> & { readonly poll?: Poll };

/** Ends the whole compilation, and not only the reading of one file. */
export class OverBudget extends Failure {}

/** Work between looks at the clock. A unit is about one comparison of two types. */
const WORK_PER_CHECK = 2000;
const NODE_BYTES = 150;
const MEBIBYTE = 2 ** 20;

/**
 * Keeps compiling within the host's limits, and in proportion to the source whatever is in it.
 * Whatever loops over more than the syntax in front of it spends work here.
 */
export class CompileBudget {
  /** An estimate of the bytes that the trees and the unfinished expressions take. */
  held = 0;
  private kept = 0;
  sourceBytes = 0;
  work = 0;
  private nextCheck = WORK_PER_CHECK;
  private suggestionWork = 0;
  private deadline: number;

  constructor(private readonly limits: BudgetOptions = {}) {
    this.deadline = now() + (limits.timeMs ?? Infinity);
  }

  /** Counts one more file, before it is read. */
  admit(source: SourceText): void {
    const { sourceBytes: limit = Infinity } = this.limits;
    const span = source.span(0, 0);
    const bytes = source.text.length > MAX_SOURCE_BYTES ? source.text.length : utf8Length(source.text);
    if (this.sourceBytes + bytes + source.droppedBytes > limit) {
      const subject = this.sourceBytes === 0 ? 'this source is' : 'with this module the script is';
      refuse(`${subject} larger than its limit of ${grouped(limit)} bytes`, span, 'make it shorter');
    }
    if (bytes > MAX_SOURCE_BYTES) {
      const message = `this source is larger than the limit of 4 MiB (${grouped(MAX_SOURCE_BYTES)} bytes)`;
      fail({ kind: 'tooLarge', message, span, help: 'split it into modules, or read its data as input' });
    }
    this.sourceBytes += bytes + source.droppedBytes;
    this.checkClock(span);
  }

  spend(work: number, span: Span): void {
    if ((this.work += work) < this.nextCheck) return;
    this.nextCheck = this.work + WORK_PER_CHECK;
    this.checkClock(span);
    if (this.work <= MAX_COMPILE_WORK.base + MAX_COMPILE_WORK.perByte * this.sourceBytes) return;
    refuse(
      'checking this script takes too much work for its size',
      span,
      'use fewer overloads, imports or patterns here',
    );
  }

  hold(bytes: number, span: Span): void {
    if ((this.held += bytes) + this.kept <= MAX_COMPILE_BYTES_PER_MIB * this.mebibytes) return;
    refuse('this script is too dense: checking it takes too much memory for its size', span, 'read long data as input');
  }

  /** The problem with a program that will take so many bytes once it is bound, if that is too much. */
  excessOf(bytes: number, span: Span): Problem | undefined {
    const most = MAX_PROGRAM_BYTES_PER_MIB * this.mebibytes;
    if (bytes <= most) return undefined;
    const [needed, allowed] = [bytes, most].map((each) => grouped(Math.round(each / 1e6)));
    return {
      kind: 'tooLarge',
      message: `this script is too dense: its code would take about ${needed} MB, and the limit for its size is ${allowed}`,
      span,
      help: 'give large generic functions fewer instances, call `from_json` in fewer places, or read long data as input',
    };
  }

  private get mebibytes(): number {
    return Math.max(1, this.sourceBytes / MEBIBYTE);
  }

  /** Like `hold`, for nodes that lowering adds, which outlast their statement. */
  keep(nodes: number, span: Span): void {
    this.kept += NODE_BYTES * nodes;
    this.spend(nodes, span);
    this.hold(0, span);
  }

  /** Charges for looking for a similar name. Returns whether the search may go on. */
  spendOnSuggestion(work: number, span: Span): boolean {
    if (this.suggestionWork > MAX_SUGGESTION_WORK.base + MAX_SUGGESTION_WORK.perByte * this.sourceBytes) return false;
    this.suggestionWork += work;
    this.spend(1 + (work >> 4), span);
    return true;
  }

  /** For work that is not the script's. */
  offTheClock(action: () => void): void {
    const started = now();
    action();
    this.deadline += now() - started;
  }

  checkClock(span: Span): void {
    this.limits.poll?.();
    if (this.deadline === Infinity || now() < this.deadline) return;
    const message = `compiling took more than its limit of ${grouped(this.limits.timeMs as number)} ms`;
    throw new OverBudget({ kind: 'timeLimit', message, span });
  }
}

function refuse(message: string, span: Span, help: string): never {
  throw new OverBudget({ kind: 'tooLarge', message, span, help });
}
