// The style: where lines may break, and how far they are indented.
import { builders } from 'prettier/doc';
import type { Atom } from './atoms.js';
import { endsLine, type Gap, hasBreak, isIgnored, printComment, printComments, printGap, verbatim } from './gaps.js';
import { type Item, itemsOf } from './items.js';
import type { Layout, Part } from './layout.js';
import { endsValue, hasSpace, isKeyword } from './spaces.js';

type Doc = builders.Doc;
const { breakParent, fill, group, hardline, ifBreak, indent, indentIfBreak, join, line, softline } = builders;

export const STYLE = { printWidth: 100, tabWidth: 2, useTabs: false };

/** Characters that may come before a last argument that keeps its opening brace on the line of the call. */
const LONGEST_LEAD = 72;

export function printFile({ text, atoms, statements }: Layout): Doc {
  return new Printer(text, atoms).file(statements);
}

class Printer {
  constructor(
    private readonly text: string,
    private readonly atoms: readonly Atom[],
  ) {}

  file(statements: readonly Part[]): Doc {
    const { atoms } = this;
    const [first, ...others] = atoms[0].comments;
    if (!first && statements.length === 0) return '';
    // The first comment stands in for what a gap would come after.
    const rest = { comments: others, breaks: atoms[0].breaks };
    if (statements.length === 0) return [printComment(first), printComments(others), hardline];
    const start = first ? [printComment(first), printGap(rest, hasBreak(rest) ? hardline : ' ', true)] : '';
    return [start, this.statements(statements), printComments(atoms[atoms.length - 1].comments), hardline];
  }

  private statements(parts: readonly Part[]): Doc {
    return parts.map((part, index) => [
      index > 0 ? printGap(this.atoms[part.first], hardline, true) : '',
      this.asWritten([part]) ?? this.part(part),
    ]);
  }

  /** For a statement or an item after `// prettier-ignore`. */
  private asWritten(parts: readonly Part[]): Doc | undefined {
    const [first, last] = [this.atoms[parts[0].first], this.atoms[parts[parts.length - 1].last]];
    return isIgnored(first) ? verbatim(this.text.slice(first.start, last.start + last.text.length)) : undefined;
  }

  private part(part: Part): Doc {
    const { kind, first, parts } = part;
    if (kind === 'atom') return verbatim(this.atoms[first].text);
    if (kind === 'brackets') return this.brackets(part);
    if (kind === 'alternatives') return this.alternatives(parts);
    return group(kind === 'operators' || kind === 'chain' ? this.run(parts) : this.assignment(parts));
  }

  /** The value starts a line of its own if not even its beginning fits after the `=`. */
  private assignment(parts: readonly Part[]): Doc {
    const { atoms } = this;
    const at = 1 + parts.findIndex(({ kind, first }) => kind === 'atom' && atoms[first].role === 'assignment');
    const start = at > 0 ? atoms[parts[at].first] : undefined;
    const gainsNothing = ({ text }: Atom): boolean =>
      /^[{[(]$/.test(text) || text.split('\n', 1)[0].length >= STYLE.printWidth - STYLE.tabWidth;
    if (!start || start.comments.length > 0 || gainsNothing(start)) return this.sequence(parts);
    const id = Symbol();
    return [
      this.sequence(parts.slice(0, at)),
      group(indent(line), { id }),
      indentIfBreak(this.sequence(parts.slice(at)), { groupId: id }),
    ];
  }

  /** The sides of a pattern's `|`. Literals fill their lines, and any others have a line each. */
  private alternatives(parts: readonly Part[]): Doc {
    const { atoms } = this;
    const isBar = ({ kind, first }: Part): boolean => kind === 'atom' && atoms[first].text === '|';
    const sides = runsOf(parts, isBar);
    const hasComments = sides.some(([{ first }], index) => index > 0 && atoms[first].comments.length > 0);
    if (
      !hasComments &&
      isConstant(
        atoms,
        parts.filter((part) => !isBar(part)),
      )
    )
      return group(
        fill(
          join(
            line,
            sides.map((side) => this.sequence(side)),
          ),
        ),
      );
    return group(
      sides.map((side, index) => [index > 0 ? printGap(atoms[side[0].first], line) : '', group(this.sequence(side))]),
    );
  }

  /** Parts with no line break between them, but for those of comments. */
  private sequence(parts: readonly Part[]): Doc[] {
    return parts.flatMap((part, index) =>
      index === 0 ? [this.part(part)] : [this.space(part.first), this.part(part)],
    );
  }

  private space(index: number): Doc {
    const atom = this.atoms[index];
    const isSpaced = hasSpace(this.atoms, index);
    if (atom.comments.length === 0) return isSpaced ? ' ' : '';
    if (!endsLine(atom))
      return [
        atom.comments.map((comment) => [' ', printComment(comment)]),
        isSpaced || atom.kind !== 'symbol' ? ' ' : '',
      ];
    const gap = printGap(atom, ' ');
    return /^(?:else|catch|\{)$/.test(atom.text) ? gap : indent(gap);
  }

  /** Operators or calls, each of which starts a line if they do not all fit on one. */
  private run(parts: readonly Part[]): Doc {
    const { atoms } = this;
    const [head, ...rest] = runsOf(
      parts,
      ({ kind, first }) => kind === 'atom' && (atoms[first].role === 'operator' || atoms[first].role === 'link'),
    );
    if (rest.length === 1 && atoms[rest[0][0].first].text === '??' && this.opensBraces(rest[0]))
      return this.sequence(parts);
    const printed = rest.map((link) => {
      const atom = atoms[link[0].first];
      const isTight = atom.role === 'link' && atom.comments.length === 0;
      return [printGap(atom, isTight ? softline : line), group(this.sequence(link))];
    });
    return [group(this.sequence(head)), indent(printed)];
  }

  private brackets(part: Part): Doc {
    const { atoms } = this;
    const { first, last, parts } = part;
    const [opener, closer] = [atoms[first], atoms[last]];
    if (parts.length === 0) {
      const padding = opener.text === '{' && closer.comments.length > 0 ? ' ' : '';
      if (!hasBreak(closer) || closer.comments.length === 0)
        return [opener.text, padding, join(' ', closer.comments.map(printComment)), padding, closer.text];
      return [opener.text, indent(printComments(closer.comments, false)), hardline, closer.text];
    }
    if (opener.role !== 'block' && opener.role !== 'functions') return this.list(part);
    // A block has no group of its own: it opens when its statement does, and so do all branches of an `if`.
    const isOpen = opener.role === 'functions' || this.startsOpen(part);
    return [this.enclosed(part, this.statements(parts), line, closer), isOpen ? breakParent : ''];
  }

  /** Whether the source has a line break right after the opening bracket. */
  private startsOpen({ first }: Part): boolean {
    return hasBreak(this.atoms[first + 1]);
  }

  private enclosed({ first, last }: Part, content: Doc, padding: Doc, end: Gap): Doc {
    const { atoms } = this;
    const inside = [printGap(atoms[first + 1], padding), content, printComments(end.comments)];
    return [
      atoms[first].text,
      indent(inside),
      end.comments.length > 0 && hasBreak(end) ? hardline : padding,
      atoms[last].text,
    ];
  }

  private list(part: Part): Doc {
    const { atoms } = this;
    const { text, role } = atoms[part.first];
    const before = atoms[part.first - 1] as Atom | undefined;
    const followsValue =
      before !== undefined && before.text !== '}' && endsValue(before) && !isKeyword(atoms, part.first - 1);
    const items = itemsOf(atoms, part);
    const hasComments =
      atoms[part.first + 1].comments.length > 0 ||
      items.some(({ attached, after }) => attached.length + after.comments.length > 0);
    const isIndex = text === '[' && followsValue;
    if (!hasComments && (isIndex || (text === '(' && this.hugs(items))))
      return [
        text,
        items.map((item, index) => [index > 0 ? ', ' : '', group(this.sequence(item.parts))]),
        atoms[part.last].text,
      ];

    const takesComma =
      items.length > 1 ||
      text === '{' ||
      role === 'array' ||
      (text === '(' && followsValue && before.kind !== 'number');
    const isFilled = (text === '[' || role === 'set') && items.every(({ parts }) => isConstant(atoms, parts));
    const id = Symbol();
    const docs = items.flatMap(({ parts, attached, after }, index): Doc[] => {
      const isLast = index === items.length - 1;
      const comma =
        role === 'arms' && this.endsInBlock(parts[0])
          ? ''
          : !isLast || (role === 'set' && items.length === 1)
            ? ','
            : takesComma
              ? ifBreak(',', '', { groupId: id })
              : '';
      const item = [this.asWritten(parts) ?? group(this.sequence(parts)), printComments(attached), comma];
      // A table of literals keeps its rows.
      const keepsRow = isFilled && hasBreak(after) && this.startsOpen(part);
      return isLast ? [item] : [item, printGap(after, keepsRow ? hardline : line, true)];
    });
    const padding = text === '{' && before?.text !== '::' ? line : softline;
    const shouldBreak = role === 'arms' || (text !== '(' && this.startsOpen(part));
    return group(this.enclosed(part, isFilled ? fill(docs) : docs, padding, items[items.length - 1].after), {
      id,
      shouldBreak,
    });
  }

  private endsInBlock({ parts }: Part): boolean {
    const [arrow, body] = parts.slice(-2).map(({ first }) => this.atoms[first]);
    return arrow.text === '=>' && body.role === 'block' && parts[parts.length - 1].kind === 'brackets';
  }

  /** Whether only the last argument breaks, as in `xs.map(|x| {`. */
  private hugs(items: readonly Item[]): boolean {
    const { atoms } = this;
    const { parts } = items[items.length - 1];
    const last = innermostLast(parts);
    const { kind, role } = atoms[last.first];
    const isAlone = items.length === 1 && last.kind !== 'operators' && last.kind !== 'chain';
    const isLiteral = kind === 'string' || kind === 'format' || (role === 'array' && last.parts.length > 0);
    if (!this.opensBraces(parts) && !(isAlone && isLiteral)) return false;
    let length = 0;
    for (let index = items[0].parts[0].first; index < last.first; index++) {
      const atom = atoms[index];
      // Commas come and go.
      length += atom.text === ',' ? 0 : atom.text.length + 1;
      if (length > LONGEST_LEAD || /^\{$|\n/.test(atom.text) || atom.comments.length > 0) return false;
    }
    return true;
  }

  private opensBraces(parts: readonly Part[]): boolean {
    const last = innermostLast(parts);
    return last.kind === 'brackets' && last.parts.length > 0 && this.atoms[last.first].text === '{';
  }
}

function innermostLast(parts: readonly Part[]): Part {
  const last = parts[parts.length - 1];
  return last.kind === 'unit' ? innermostLast(last.parts) : last;
}

/** Cuts before each part but the first that starts a run. */
function runsOf(parts: readonly Part[], startsRun: (part: Part) => boolean): Part[][] {
  const runs: Part[][] = [];
  for (const part of parts)
    if (runs.length === 0 || startsRun(part)) runs.push([part]);
    else runs[runs.length - 1].push(part);
  return runs;
}

/** Whether they are a literal, or a tuple of literals. */
function isConstant(atoms: readonly Atom[], parts: readonly Part[]): boolean {
  return parts.every(({ kind, first, parts: inner }) =>
    kind === 'atom'
      ? /^(?:number|char|string)$/.test(atoms[first].kind) || /^(?:[-,]|true|false)$/.test(atoms[first].text)
      : kind === 'brackets' && atoms[first].text === '(' && isConstant(atoms, inner),
  );
}
