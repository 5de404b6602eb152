const SGR = {
  bold: '1',
  dim: '2',
  red: '1;31',
  yellow: '1;33',
  blue: '1;34',
  green: '32',
  amber: '33',
  magenta: '35',
  cyan: '36',
} as const;

export type Style = keyof typeof SGR;
export type Paint = (style: Style, text: string) => string;

export function painter(colour: boolean): Paint {
  return (style, text) => (colour && text !== '' ? `\x1b[${SGR[style]}m${text}\x1b[0m` : text);
}
