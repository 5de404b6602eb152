import type { Span } from '../diagnostics/index.js';
import type { Budget } from './budget.js';
import { UNIT_BYTES } from './sizes.js';
import { checkTextLength, countCharsIn, Text } from './text.js';

const PIECES_PER_CHUNK = 1024;

/** Builds a long string from many pieces, charging as it grows. */
export class TextBuilder {
  private readonly chunks: string[] = [];
  private pieces: string[] = [];
  private units = 0;

  constructor(
    private readonly budget: Budget,
    private readonly span: Span,
  ) {}

  add(piece: string): void {
    const { budget, span } = this;
    this.units += piece.length;
    checkTextLength(this.units, span);
    budget.allocateUnrooted(UNIT_BYTES * piece.length, span);
    budget.spend(1 + (piece.length >> 5), span);
    if (this.pieces.push(piece) < PIECES_PER_CHUNK) return;
    this.chunks.push(this.pieces.join(''));
    this.pieces = [];
  }

  finish(): Text {
    this.budget.unrooted -= UNIT_BYTES * this.units;
    // The space forces a copy: a lone piece might be a view that keeps a longer string alive.
    const value = [' ', ...this.chunks, ...this.pieces].join('').slice(1);
    return new Text(value, countCharsIn(this.budget, value, this.span), 0);
  }
}
