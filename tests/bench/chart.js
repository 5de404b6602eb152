// Draws the table of programs as SVG: a row for each program, and a mark for each engine's time over native Lua's.
const [WIDTH, LEFT, RIGHT, TOP, ROW] = [760, 130, 24, 84, 19];
const TICKS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100];

/** Each has its own shape as well as its own colour. */
const MARKS = {
  Reid: (x, y) => `<circle cx="${x}" cy="${y}" r="5" fill="#c2410c"/>`,
  wasmoon: (x, y) => `<path d="M${x} ${y}m-3.5-3.5h7v7h-7z" fill="#1d5fa8"/>`,
  QuickJS: (x, y) => `<path d="M${x} ${y}m0-4.5 4.5 8h-9z" fill="#15803d"/>`,
  fengari: (x, y) => `<path d="M${x} ${y}m0-5 5 5-5 5-5-5z" fill="#6b7280"/>`,
};

/** `rows` are `{ name, Reid, wasmoon, … }`. The last one is the mean. */
export function chartOf(rows) {
  const ratios = rows.flatMap((row) => Object.keys(MARKS).map((engine) => row[engine])).filter(Number.isFinite);
  const [least, most] = [Math.log(Math.min(1, ...ratios) / 1.2), Math.log(Math.max(1, ...ratios) * 1.2)];
  const xOf = (ratio) => Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * (Math.log(ratio) - least)) / (most - least));
  const bottom = TOP + ROW * rows.length;
  const text = (x, y, words, more = '') => `<text x="${x}" y="${y}" ${more}>${words}</text>`;
  const title = "Time of a first run over native Lua 5.4's, on a logarithmic scale. Further left is faster.";

  const bands = rows.map((_, index) =>
    index % 2 === 0 ? `<rect y="${TOP + ROW * index}" width="${WIDTH}" height="${ROW}" fill="#f4f4f5"/>` : '',
  );
  const grid = TICKS.filter((tick) => Math.log(tick) > least && Math.log(tick) < most).map(
    (tick) =>
      `<path d="M${xOf(tick)} ${TOP}V${bottom}" stroke="${tick === 1 ? '#18181b' : '#d4d4d8'}"/>` +
      text(xOf(tick), TOP - 7, tick === 1 ? 'Lua' : `${tick}×`, 'text-anchor="middle"'),
  );
  const legend = Object.entries(MARKS).map(
    ([engine, mark], index) => mark(LEFT + 110 * index, 46) + text(LEFT + 110 * index + 11, 50, engine),
  );
  const lines = rows.map((row, index) => {
    const y = TOP + ROW * (index + 0.5);
    const marks = Object.entries(MARKS).filter(([engine]) => Number.isFinite(row[engine]));
    return (
      text(LEFT - 10, y + 4, row.name, `text-anchor="end"${row === rows.at(-1) ? ' font-weight="bold"' : ''}`) +
      marks.map(([engine, mark]) => mark(xOf(row[engine]), y)).join('')
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 12}" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="#18181b">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(12, 22, title, 'font-size="14"'),
    ...[bands, grid, legend, lines].flat().filter(Boolean),
    '</svg>\n',
  ].join('\n');
}
