// Puts braces round a body that only its indentation marks: as Python and Lua write one, or where a `{` is forgotten.
import { cutShort } from '../../base/index.js';
import { type Edit, type Edits, fix, replacing } from '../../diagnostics/index.js';
import { type Damage, type LooseToken, TokenEdits } from './damage.js';

const HEADER = /^(?:if|else|elif|elseif|while|for|loop|def|fn|function|try|catch|except|match|struct|enum|impl|class)$/;
const BEFORE_HEADER = /^(?:\}|pub|local)$/;
const FOREIGN_OPENER = /^(?::|then|do)$/;

export function withBodies(damage: Damage, tokens: readonly LooseToken[]): LooseToken[] {
  const edits = new TokenEdits(tokens);
  const starts = [...tokens.flatMap(({ startsLine }, index) => (startsLine ? [index] : [])), tokens.length];
  let surplus = tokens.reduce((sum, { text }) => sum + Number(text === '}') - Number(text === '{'), 0);
  const closings: number[] = [];
  for (let line = 0; line < starts.length - 2; line++) {
    const [first, next] = [starts[line], starts[line + 1]];
    const { indent } = tokens[first];
    if (tokens[next].indent <= indent || !isBareHeader(tokens.slice(first, next), tokens[next])) continue;
    let after = line + 2;
    while (starts[after] < tokens.length && tokens[starts[after]].indent > indent) after++;
    const end = starts[after];
    const opener = tokens[next - 1];
    damage.budget.spend(after - line, damage.spanOf(opener));
    const isForeign = FOREIGN_OPENER.test(opener.text);
    const closer = tokens[end]?.indent === indent ? tokens[end] : undefined;
    const opening = replacing(damage.source.span(tokens[next - (isForeign ? 2 : 1)].end, opener.end), ' {');
    let closing: Edits = [];
    if (isForeign) edits.remove(next - 1);
    edits.addAfter(next - 1, '{', false);
    if (closer?.text === '}' && surplus > 0) surplus--;
    else {
      closings.push(end - 1);
      const isEnd =
        closer?.text === 'end' && (tokens[end + 1]?.startsLine || !/^[=.([]/.test(tokens[end + 1]?.text ?? ''));
      if (isEnd) edits.remove(end);
      closing = isEnd ? replacing(damage.spanOf(closer), '}') : closingLine(damage, tokens[end - 1], tokens[first]);
    }
    damage.report({
      kind: 'unexpectedToken',
      message: isForeign
        ? `\`${opener.text}\` has no meaning here`
        : `expected \`{\` after \`${cutShort(opener.text, 30)}\``,
      span: isForeign ? damage.spanOf(opener) : opening.span,
      help: fix('a body stands in braces: `if ready { … }`', opening, closing),
    });
  }
  for (const index of closings) edits.addAfter(index, '}', false);
  return edits.applied();
}

function isBareHeader(line: readonly LooseToken[], next: LooseToken): boolean {
  const keyword = line[BEFORE_HEADER.test(line[0].text) ? 1 : 0];
  const last = line[line.length - 1];
  const count = (symbols: string): number => line.filter(({ text }) => symbols.includes(text)).length;
  if (!HEADER.test(keyword?.text ?? '') || count('([') !== count(')]') || count('{') > 0) return false;
  if (FOREIGN_OPENER.test(last.text)) return true;
  // Otherwise the header may go on in the next line.
  return (
    (last.kind !== 'symbol' || /^[)\]?]$/.test(last.text)) && (next.kind !== 'symbol' || /^[*([]$/.test(next.text))
  );
}

/** A `}` on a line of its own after that of `last`, as deep as the line of `header`. */
export function closingLine({ source }: Damage, last: LooseToken, header: LooseToken): Edit {
  const { text, start } = source.lineAt(last.end);
  const end = text.slice(last.end - start).includes('/*') ? last.end : start + text.length;
  return replacing(source.span(end, end), `\n${/^[ \t]*/.exec(source.lineAt(header.start).text)?.[0]}}`);
}
