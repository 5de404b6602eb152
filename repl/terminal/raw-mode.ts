import { constants } from 'node:os';

/** Raw mode with bracketed paste, undone on every way out of the process. `beforeLeaving` tidies the screen. */
export class RawMode {
  private isOn = false;

  constructor(private readonly beforeLeaving: () => void) {
    process.on('exit', () => this.leave());
    for (const signal of ['SIGTERM', 'SIGHUP', 'SIGQUIT'] as const)
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
    // The terminal has gone.
    for (const stream of [process.stdin, process.stdout])
      stream.on('error', () => process.exit(128 + constants.signals.SIGHUP));
    this.enter();
  }

  leave(): void {
    if (!this.isOn) return;
    this.isOn = false;
    this.beforeLeaving();
    process.stdout.write('\x1b[?2004l');
    process.stdin.setRawMode(false);
  }

  /** Ctrl+Z. It returns when the shell has brought the process back. */
  suspend(): void {
    if (process.platform === 'win32') return;
    this.leave();
    process.kill(0, 'SIGTSTP');
    this.enter();
  }

  private enter(): void {
    this.isOn = true;
    process.stdin.setRawMode(true);
    process.stdout.write('\x1b[?2004h');
  }
}
