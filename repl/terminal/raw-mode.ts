import { constants } from 'node:os';

/** Raw mode with bracketed paste, undone on every way out of the process. `beforeLeaving` tidies the screen. */
export class RawMode {
  private isOn = false;

  private readonly onStop = (): void => this.suspend(process.pid);

  constructor(
    private readonly beforeLeaving: () => void,
    private readonly afterResuming: () => void,
  ) {
    if (process.platform !== 'win32') process.on('SIGTSTP', this.onStop).on('SIGCONT', () => this.resume());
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

  /** Stops a process, or with 0 the whole job. It returns when the shell has brought this one back. */
  suspend(pid: number): void {
    if (process.platform === 'win32') return;
    this.leave();
    process.off('SIGTSTP', this.onStop);
    process.kill(pid, 'SIGTSTP');
    process.on('SIGTSTP', this.onStop);
    this.resume();
  }

  /** Meanwhile the shell has had the terminal: it has set its own modes, and has had the news of any resize. */
  private resume(): void {
    // Node skips a change to the mode that it believes the terminal has.
    if (this.isOn) process.stdin.setRawMode(false);
    this.enter();
    process.kill(process.pid, 'SIGWINCH');
    this.afterResuming();
  }

  private enter(): void {
    this.isOn = true;
    process.stdin.setRawMode(true);
    process.stdout.write('\x1b[?2004h');
  }
}
