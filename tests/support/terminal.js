// The command in a real pseudo-terminal, with a terminal emulator to read its screen.
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { ENV, folderWith, REID, until } from './commands.js';

export const KEYS = { up: '\x1b[A', down: '\x1b[B', left: '\x1b[D', home: '\x1b[H', altEnter: '\x1b\r' };
export const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) - 96);
export const paste = (text) => `\x1b[200~${text}\x1b[201~`;

export class Terminal {
  raw = '';
  status = undefined;

  /** `after` is a shell command that runs in the same terminal when Reid has ended. The file `pid` then names Reid.
   * With `shell`, it runs an interactive shell in place of Reid. */
  constructor(t, { args = [], env, cwd = folderWith(), cols = 80, rows = 24, after, shell } = {}) {
    const command = after ? ['sh', '-c', `sh -c 'echo $$ > pid; exec "$@"' sh "$@"; ${after}`, 'sh'] : [];
    this.screen = new xterm.Terminal({ cols, rows, scrollback: 5000, allowProposedApi: true });
    this.process = pty.spawn(
      'env',
      shell ? ['PS1=sh> ', 'HISTFILE=', 'bash', '--norc', '-i'] : [...command, process.execPath, REID, ...args],
      {
        cols,
        rows,
        cwd,
        name: env?.TERM ?? ENV.TERM,
        env: Object.fromEntries(Object.entries({ ...ENV, ...env }).filter(([, value]) => value !== undefined)),
      },
    );
    this.process.onData((data) => {
      this.raw = this.raw.slice(-1e6) + data;
      this.screen.write(data);
    });
    this.screen.onData((reply) => this.process.write(reply));
    this.process.onExit(({ exitCode }) => (this.status = exitCode));
    t.teardown(() => this.status === undefined && this.process.kill('SIGKILL'));
  }

  static async atPrompt(t, options) {
    const terminal = new Terminal(t, options);
    await terminal.shows(/reid>$/);
    return terminal;
  }

  /** All lines, scrolled-off ones too, without the blank ones at the end. */
  get text() {
    const { active } = this.screen.buffer;
    return Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString(true).trimEnd())
      .join('\n')
      .trimEnd();
  }

  /** The cursor's column, and the text of its row. */
  get cursor() {
    const { active } = this.screen.buffer;
    return {
      x: active.cursorX,
      row: active
        .getLine(active.baseY + active.cursorY)
        .translateToString(true)
        .trimEnd(),
    };
  }

  /** Sends keys, and waits until the screen ends in this text or matches this pattern. */
  async type(keys, expected) {
    this.process.write(keys);
    await this.shows(expected);
  }

  shows(expected) {
    return until(
      () => (typeof expected === 'string' ? this.text.endsWith(expected) : expected.test(this.text)),
      () => `${expected} in\n${this.text.slice(-1500)}`,
    );
  }

  resize(cols, rows) {
    this.screen.resize(cols, rows);
    this.process.resize(cols, rows);
  }

  async ended() {
    await until(() => this.status !== undefined);
    await new Promise((resolve) => this.screen.write('', resolve));
    return this.status;
  }
}
