// What the text of a number stands for.

const BASED = /^(0x_*[\da-fA-F][\da-fA-F_]*|0o_*[0-7][0-7_]*|0b_*[01][01_]*)([a-zA-Z]\w*)?$/;

const BASE_TEN = /^(?!0[xob])(\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?)([a-zA-Z]\w*)?$/;

/** `digits` is in base ten, with no underscores. `decimal` tells that it has a fraction or an exponent. */
export interface NumberText {
  readonly digits: string;
  readonly decimal: boolean;
  readonly suffix: string | undefined;
}

export function numberIn(text: string): NumberText | undefined {
  const based = BASED.exec(text);
  const match = based ?? BASE_TEN.exec(text);
  if (!match) return undefined;
  const written = match[1].replaceAll('_', '');
  const decimal = !based && /[.eE]/.test(written);
  return { digits: decimal ? written : String(BigInt(written)), decimal, suffix: match[2] };
}
