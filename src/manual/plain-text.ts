// Markdown as text for a terminal.

/** A paragraph is one line, however long. Code is indented by four spaces. */
export function plainLines(markdown: string): string[] {
  const lines: string[] = [];
  let isInCode = false;
  let mayGoOn = false;
  for (const line of markdown.trim().split('\n')) {
    const text = line.replace(/\[((?:[^[\]]|\[\w*\])*)\]\([\w./#-]+\)/g, '$1');
    if (line.startsWith('```')) isInCode = !isInCode;
    else if (isInCode) lines.push(`    ${line}`.trimEnd());
    else if (line.startsWith('| ---')) continue;
    else if (line.startsWith('|')) lines.push(`- ${cellsOf(text).join(' · ')}`);
    else if (mayGoOn && text !== '' && !text.startsWith('- ')) lines[lines.length - 1] += ` ${text.trim()}`;
    else lines.push(text.replace(/^#+ /, ''));
    mayGoOn = !isInCode && /^[^#|]/.test(line) && !line.startsWith('```');
  }
  return lines.map((line) => (line.startsWith('    ') ? line : line.replace(/(?<=^|\s)\*(\w[\w -]*)\*/g, '$1')));
}

function cellsOf(row: string): string[] {
  return row
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim().replaceAll('\\|', '|'))
    .filter(Boolean);
}

const WIDEST = 100;

/** Breaks each line but those of code between its words. */
export function wrapped(lines: readonly string[], room: number): string[] {
  const columns = Math.min(room, WIDEST);
  return lines.flatMap((line) => {
    if (line.length <= columns || line.startsWith('    ')) return line;
    const lead = /^ *(?:- )?/.exec(line)?.[0] ?? '';
    const rows: string[] = [];
    for (const word of line.slice(lead.length).split(' ')) {
      const last = rows.length - 1;
      if (last >= 0 && rows[last].length + word.length < columns) rows[last] += ` ${word}`;
      else rows.push((last < 0 ? lead : ' '.repeat(lead.length)) + word);
    }
    return rows;
  });
}
