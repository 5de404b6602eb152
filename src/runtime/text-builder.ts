import type { Span } from '../diagnostics/source.js';
import type { Budget } from './budget.js';
import { UNIT_BYTES } from './sizes.js';
import { Tally } from './tally.js';
import { checkTextLength, countCharsIn, Text } from './text.js';

const PIECES_PER_CHUNK = 1024;

/** Builds a long string from many pieces, charging as it grows. */
export class TextBuilder {
  private readonly chunks: string[] = [];
  private pieces: string[] = [];
  private units = 0;
  private readonly tally: Tally;

  constructor(
    private readonly budget: Budget,
    private readonly span: Span,
  ) {
    this.tally = new Tally(budget, span);
  }

  add(piece: string): void {
    const { budget, span } = this;
    this.units += piece.length;
    checkTextLength(this.units, span);
    this.tally.add(UNIT_BYTES * piece.length);
    budget.spend(1 + (piece.length >> 5), span);
    if (this.pieces.push(piece) < PIECES_PER_CHUNK) return;
    this.chunks.push(this.pieces.join(''));
    this.pieces = [];
  }

  finish(): Text {
    // The space forces a copy: a lone piece might be a view that keeps a longer string alive.
    const value = [' ', ...this.chunks, ...this.pieces].join('').slice(1);
    return new Text(value, countCharsIn(this.budget, value, this.span), 0);
  }
}
