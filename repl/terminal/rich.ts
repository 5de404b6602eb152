import { enclosingCall, followsDot, type NameInfo } from '../../src/assist/index.js';
import { escapeControls, painter } from '../../src/diagnostics/index.js';
import { Editor, type Request } from '../editor/editor.js';
import { type Key, listenForKeys } from '../editor/keys.js';
import type { Layout } from '../editor/layout.js';
import { filesStarting } from '../files.js';
import type { History } from '../history.js';
import type { Terminal } from '../repl.js';
import type { Engine } from '../session/engine.js';
import type { Stream } from '../session/protocol.js';
import { RawMode } from './raw-mode.js';
import { Screen } from './screen.js';
import { type CallView, EditorView, type Surface } from './view.js';

/** An unfinished line of output stays in the live area until it is this long. */
const LONGEST_OPEN_LINE = 1000;

/** The terminal with an editor: keys go to it while something is being read, and otherwise wait their turn. */
export class RichTerminal implements Terminal {
  readonly keyHelp = [
    '',
    'Enter          run the entry, or continue an incomplete one',
    'Alt+Enter      add a line',
    'Tab            complete a name',
    'Up, Down       move through the entry, then through the history',
    'Ctrl+R         search the history',
    'Ctrl+C         stop what is running, or clear the entry',
    'Ctrl+D         leave',
  ];
  private readonly screen = new Screen(process.stdout, () => this.view());
  private readonly rawMode = new RawMode(
    () => this.screen.erase(),
    () => this.screen.refresh(),
  );
  private readonly killed = { text: '' };
  private engine!: Engine;
  private keys: Key[] = [];
  private onKey: (() => void) | undefined;
  private reading: { editor: Editor; view: EditorView } | undefined;
  private openLine = '';
  /** The lines of a paste that `read_line` has yet to take. */
  private pastedLines: string[] = [];
  private call: ({ key: string } & CallView) | undefined;

  constructor(
    private readonly history: History,
    readonly colour: boolean,
  ) {}

  get columns(): number {
    return this.screen.columns;
  }

  attach(engine: Engine): void {
    this.engine = engine;
    listenForKeys(process.stdin, (key) => this.receive(key));
    process.stdin.on('end', () => process.exit(0));
    process.on('SIGINT', () => this.receive({ name: 'ctrl+c' }));
  }

  async readEntry(): Promise<string | null> {
    this.say('');
    this.pastedLines = [];
    for (;;) {
      const editor = new Editor(this.history.entries, this.killed);
      const request = await this.edit(editor);
      if (request === 'submit') return editor.buffer.text;
      if (request === 'end') return null;
    }
  }

  async readLine(giveUp?: AbortSignal): Promise<string | null> {
    if (this.pastedLines.length === 0) {
      const editor = new Editor(undefined, this.killed);
      const request = await this.edit(editor, giveUp);
      if (request === 'cancel') this.engine.interrupt();
      if (request !== 'submit') return null;
      this.pastedLines = editor.buffer.text.replace(/\n$/, '').split('\n');
    }
    return this.pastedLines.shift() ?? null;
  }

  ask(question: string): Promise<string | null> {
    this.openLine = question;
    return this.readLine();
  }

  say(text: string): void {
    void this.screen.print((this.openLine === '' ? '' : `${this.openLine}\n`) + text);
    this.openLine = '';
  }

  output(stream: Stream, text: string): Promise<void> {
    if (stream === 'warnings') return Promise.resolve(this.say(text));
    const all = this.openLine + escapeControls(text, '\n\t');
    const end = all.lastIndexOf('\n') + 1;
    const isTooLong = all.length - end > LONGEST_OPEN_LINE;
    this.openLine = isTooLong ? '' : all.slice(end);
    return this.screen.print(isTooLong ? `${all}\n` : all.slice(0, end));
  }

  async close(): Promise<void> {
    this.say('');
    this.rawMode.leave();
  }

  private get surface(): Surface {
    return { paint: painter(this.colour), columns: this.screen.columns, height: this.screen.height };
  }

  private view(): Layout {
    if (!this.reading) return new EditorView(new Editor(), this.openLine).live(this.surface);
    if (this.reading.editor.isCode) this.followCall(this.reading.editor);
    return this.reading.view.live(this.surface, this.call);
  }

  private receive(key: Key): void {
    if (key.name === 'position') return this.screen.reportPosition(key.text ?? '');
    if (key.name === 'ctrl+z') return this.rawMode.suspend(0);
    this.keys.push(key);
    if (this.reading) this.onKey?.();
    else this.interruptIfAsked();
  }

  /** While an entry runs, Ctrl+C goes ahead of the keys that wait, and drops them. */
  private interruptIfAsked(): void {
    const at = this.keys.findLastIndex(({ name }) => name === 'ctrl+c');
    if (this.reading || at < 0) return;
    this.keys = this.keys.slice(at + 1);
    this.engine.interrupt();
  }

  private async edit(editor: Editor, giveUp?: AbortSignal): Promise<Request> {
    giveUp?.addEventListener('abort', () => this.onKey?.());
    const view = new EditorView(editor, this.openLine);
    this.openLine = '';
    this.reading = { editor, view };
    for (;;) {
      this.screen.refresh();
      while (this.keys.length === 0 && !giveUp?.aborted) await new Promise<void>((resolve) => (this.onKey = resolve));
      const request = giveUp?.aborted ? 'end' : editor.press(this.keys.shift() as Key);
      if (request === 'complete')
        await editor.complete((before, prefix) => this.namesAfter(before, prefix), filesStarting);
      else if (request === 'clearScreen') this.screen.clear();
      else if (request) {
        void this.screen.print(view.finished(this.surface, request === 'cancel' ? '^C' : ''));
        this.reading = this.call = undefined;
        // A Ctrl+C that came with the Enter is for the entry, once that has been sent off.
        setImmediate(() => this.interruptIfAsked());
        return request;
      }
    }
  }

  private namesAfter(before: string, prefix: string): Promise<NameInfo[]> {
    return this.engine.ask('namesAfter', before, prefix).catch(() => []);
  }

  /** Keeps the signatures of the call that the cursor is in. */
  private followCall({ buffer }: Editor): void {
    const found = enclosingCall(buffer.text.slice(0, buffer.cursor).replace(/^\s*:\w+/, ''));
    const key = found && found.before + found.name;
    const isSame = key === this.call?.key;
    if (!isSame) this.call = key === undefined ? undefined : { key, signatures: [], argument: 0, hasReceiver: false };
    const { call } = this;
    if (!found || !call) return;
    [call.argument, call.hasReceiver] = [found.argument, followsDot(found.before)];
    if (isSame) return;
    void this.namesAfter(found.before, found.name).then((names) => {
      call.signatures = names.filter(({ name, parameters }) => parameters && name === found.name.normalize());
      if (this.call === call) this.screen.refresh();
    });
  }
}
