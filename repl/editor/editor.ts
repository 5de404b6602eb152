// What each key does to the entry being typed. It knows no terminal.
import { type NameInfo, scan } from '../../src/assist/index.js';
import { normalizeText } from '../../src/diagnostics/index.js';
import { COMMANDS, helpLineOf, isIncomplete, readCommand } from '../commands.js';
import { INDENT } from './indent.js';
import type { Key } from './keys.js';
import * as edit from './buffer.js';

/** What a key asks of whoever runs the editor. */
export type Request = 'submit' | 'cancel' | 'end' | 'complete' | 'clearScreen';

type Target = (buffer: edit.Buffer) => number;

function byKeys(table: readonly [keys: string, target: Target][]): ReadonlyMap<string, Target> {
  return new Map(table.flatMap(([keys, target]) => keys.split(' ').map((key) => [key, target] as const)));
}

const MOVES = byKeys([
  ['left ctrl+b', edit.previousChar],
  ['right ctrl+f', edit.nextChar],
  ['home ctrl+a', edit.lineStart],
  ['end ctrl+e', edit.lineEnd],
  ['ctrl+left alt+left alt+b', edit.previousWord],
  ['ctrl+right alt+right alt+f', edit.nextWord],
  ['ctrl+home pageup', () => 0],
  ['ctrl+end pagedown', ({ text }) => text.length],
]);
const DELETIONS = byKeys([
  ['backspace', edit.previousChar],
  ['delete ctrl+d', edit.nextChar],
]);
/** What these remove, Ctrl+Y puts back. */
const KILLS = byKeys([
  ['ctrl+k', (buffer) => (edit.lineEnd(buffer) === buffer.cursor ? edit.nextChar(buffer) : edit.lineEnd(buffer))],
  ['ctrl+u', edit.lineStart],
  ['ctrl+w', edit.previousSpace],
  ['alt+backspace', edit.previousWord],
  ['alt+d ctrl+delete', edit.nextWord],
]);

export class Editor {
  buffer = edit.bufferOf('');
  /** Present during Ctrl+R. */
  search: { query: string; isFailing: boolean; readonly before: edit.Buffer } | undefined;
  /** What the last Tab found, if it found several. */
  candidates: readonly NameInfo[] = [];

  private goalColumn: number | undefined;
  /** Which entry of the history is shown. Its length stands for the new one. */
  private position: number;
  /** Edits are kept while other entries are looked at. */
  private readonly edits = new Map<number, string>();

  /** With no history it edits a line of plain text, and Enter always submits. */
  constructor(
    private readonly history?: readonly string[],
    /** What was cut last. Editors that come one after another share it. */
    private readonly killed = { text: '' },
  ) {
    this.position = history?.length ?? 0;
  }

  get isCode(): boolean {
    return this.history !== undefined;
  }

  press(key: Key): Request | undefined {
    this.candidates = [];
    if (this.search && this.pressInSearch(this.search, key)) return undefined;
    const { buffer } = this;
    const { name, text = '' } = key;
    if (name === 'up' || name === 'ctrl+p') return void this.moveVertically(-1);
    if (name === 'down' || name === 'ctrl+n') return void this.moveVertically(1);
    this.goalColumn = undefined;
    if (name === 'ctrl+d' && buffer.text === '') return 'end';

    const move = MOVES.get(name);
    const kill = KILLS.get(name);
    const removal = kill ?? DELETIONS.get(name);
    if (move) this.buffer = { ...buffer, cursor: move(buffer) };
    else if (removal) {
      const other = removal(buffer);
      if (kill && other !== buffer.cursor)
        this.killed.text = buffer.text.slice(Math.min(other, buffer.cursor), Math.max(other, buffer.cursor));
      this.buffer = edit.replaceTo(buffer, other);
    } else if (name === 'text') this.buffer = this.isCode ? edit.type(buffer, text) : edit.insert(buffer, text);
    else if (name === 'paste') this.buffer = edit.insert(buffer, normalizeText(text));
    else if (name === 'ctrl+y') this.buffer = edit.insert(buffer, this.killed.text);
    else if (name === 'ctrl+r' && this.isCode) this.search = { query: '', isFailing: false, before: buffer };
    else if (name === 'ctrl+c') return 'cancel';
    else if (name === 'ctrl+l') return 'clearScreen';
    else if (name === 'enter' || name === 'alt+enter') {
      if (!this.isCode || (name === 'enter' && !isIncomplete(buffer.text))) return 'submit';
      this.buffer = edit.newLine(buffer);
    } else if (name === 'tab') {
      if (this.isCode && !edit.isInIndent(buffer)) return 'complete';
      this.buffer = edit.insert(buffer, this.isCode ? INDENT : '\t');
    }
    return undefined;
  }

  /** Completes the name before the cursor as far as all that it could be agree. */
  async complete(
    namesAfter: (before: string, prefix: string) => Promise<NameInfo[]>,
    filesStarting: (typed: string) => NameInfo[],
  ): Promise<void> {
    const { text, cursor } = this.buffer;
    const typed = text.slice(0, cursor);
    const wantsFile = readCommand(typed)?.command?.argument === 'file';
    const path = wantsFile ? /^\s*:\S+\s+["']?(.*)$/s.exec(typed)?.[1] : undefined;
    const start = path === undefined ? edit.nameStart(this.buffer) : cursor - path.length + path.lastIndexOf('/') + 1;
    const before = text.slice(0, start);
    const prefix = text.slice(start, cursor);
    let found: NameInfo[] = [];
    if (path !== undefined) found = filesStarting(path);
    else if (/^\s*:$/.test(before)) found = commandsStarting(prefix);
    else if (!scan(typed).isInText) found = await namesAfter(before.replace(/^\s*:\w+/, ''), prefix);
    if (found.length === 0) return;
    const names = found.map(({ name }) => name).sort();
    let shared = Array.from(names[0]);
    while (!names[names.length - 1].startsWith(shared.join(''))) shared = shared.slice(0, -1);
    this.buffer = edit.replaceTo(this.buffer, start, shared.join(''));
    // One name is still listed, for its type.
    if (path !== undefined && found.length === 1) return;
    this.candidates = found.toSorted((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  }

  private moveVertically(direction: -1 | 1): void {
    this.goalColumn ??= edit.columnOf(this.buffer);
    const cursor = edit.verticalMove(this.buffer, direction, this.goalColumn);
    if (cursor !== undefined) this.buffer = { ...this.buffer, cursor };
    else if (this.position + direction >= 0 && this.position + direction <= (this.history?.length ?? 0))
      this.recall(this.position + direction);
  }

  private recall(position: number): void {
    this.edits.set(this.position, this.buffer.text);
    this.position = position;
    this.buffer = edit.bufferOf(this.edits.get(position) ?? this.history?.[position] ?? '');
    this.goalColumn = undefined;
  }

  /** Returns whether the search used the key. Any other key ends the search, and then acts on what was found. */
  private pressInSearch(search: NonNullable<Editor['search']>, { name, text = '' }: Key): boolean {
    const history = this.history ?? [];
    let from = Math.min(this.position, history.length - 1);
    if (name === 'text' || name === 'paste') search.query += text;
    else if (name === 'backspace')
      [search.query, from] = [
        search.query.slice(0, edit.previousChar(edit.bufferOf(search.query))),
        history.length - 1,
      ];
    else if (name === 'ctrl+r') from = this.position - 1;
    else {
      const gaveUp = name === 'ctrl+g' || name === 'ctrl+c';
      if (gaveUp) [this.position, this.buffer] = [history.length, search.before];
      this.search = undefined;
      return gaveUp || name === 'escape';
    }
    const isRepeat = (entry: string): boolean => name === 'ctrl+r' && entry === this.buffer.text;
    const found = history.findLastIndex(
      (entry, index) => index <= from && entry.includes(search.query) && !isRepeat(entry),
    );
    search.isFailing = found < 0;
    if (found < 0) return true;
    this.recall(found);
    this.buffer = { text: history[found], cursor: history[found].indexOf(search.query) };
    return true;
  }
}

function commandsStarting(prefix: string): NameInfo[] {
  return COMMANDS.filter(({ name }) => name.startsWith(prefix)).map((command) => ({
    name: command.name,
    kind: 'command',
    detail: helpLineOf(command),
  }));
}
