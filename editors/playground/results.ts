// Running a script, and all that it shows.
import type { Editor } from './editor.js';
import type { FromWorker, Game } from './messages.js';
import { Output } from './output.js';
import { byId, setUpTabs } from './page.js';
import type { Progress } from './progress.js';
import { Runner } from './runner.js';
import type { Draft } from './samples.js';
import { TableView } from './table/view.js';

export class Results {
  private readonly output: Output;
  private readonly listing: Output;
  private readonly table = new TableView((choice) => this.answer(choice));
  private readonly runner = new Runner((message) => this.hear(message));
  private readonly lister = new Runner((message) => show(this.listing, message));
  private readonly selectTab = setUpTabs(() => this.refreshListing());
  private listingTimer: number | undefined;

  constructor(
    private readonly draft: () => Draft,
    private readonly progress: Progress,
    editor: Editor,
  ) {
    const goTo = (line: number, column: number): void => editor.goTo(line, column);
    this.output = new Output(byId('output'), goTo);
    this.listing = new Output(byId('disassembly'), goTo);
    byId('prompt').onsubmit = (event) => (event.preventDefault(), this.giveLine(byId<HTMLInputElement>('line').value));
    byId('end').onclick = () => this.giveLine(null);
  }

  /** For another script, or another run. */
  private clear(): void {
    this.halt();
    this.output.clear();
    this.table.reset(this.draft().code);
    byId('state').textContent = '';
    this.refreshListing();
  }

  /** For a script that has just been opened. It goes on if it was waiting for an answer. */
  open(): void {
    const { game } = this.progress;
    if (game) this.run(game);
    else this.clear();
  }

  run(game?: Game): void {
    this.selectTab('output');
    this.clear();
    this.progress.keepGame(undefined);
    this.setState('Running…', true);
    this.runner.start({ kind: 'run', ...this.draft(), saved: this.progress.saved, game });
    // On a phone the results are below the editor.
    byId(byId('table').hidden ? 'output' : 'chat').scrollIntoView({ block: 'nearest' });
  }

  stop(): void {
    this.halt();
    this.progress.keepGame(undefined);
  }

  private halt(): void {
    if (this.runner.stop()) this.setState('Stopped', false);
  }

  edited(): void {
    clearTimeout(this.listingTimer);
    this.listingTimer = window.setTimeout(() => this.refreshListing(), 400);
  }

  private refreshListing(): void {
    if (byId('disassembly').hidden) return;
    this.listing.clear();
    this.lister.start({ kind: 'disassemble', ...this.draft() });
  }

  private answer(choice: number): void {
    this.progress.keepGame(undefined);
    this.setState('Running…', true);
    this.runner.reply({ kind: 'answer', choice });
    // Its button is gone, and the focus must not be lost with it.
    byId('chat').focus();
  }

  private askForLine(): void {
    this.setState('Waiting for a line', true);
    byId('prompt').hidden = false;
    byId('line').focus();
  }

  /** The field stays, and keeps the focus, as the next line is most likely wanted at once. */
  private giveLine(line: string | null): void {
    byId<HTMLInputElement>('line').value = '';
    byId('prompt').hidden = line === null;
    if (line !== null) this.output.write(`${line}\n`, false);
    this.setState('Running…', true);
    this.runner.reply({ kind: 'line', line });
  }

  private hear(message: FromWorker): void {
    show(this.output, message);
    if (message.kind === 'done') this.setState(message.summary, false);
    else if (message.kind === 'waiting') this.progress.keepGame(message.game);
    else if (message.kind === 'saved') this.progress.keepSaved(message.saved);
    else if (message.kind === 'prompt') this.askForLine();
    else if (message.kind !== 'output') this.table.show(message);
    if (message.kind === 'question') this.setState('Waiting for your answer', true);
  }

  private setState(text: string, isRunning: boolean): void {
    const stop = byId<HTMLButtonElement>('stop');
    byId('state').textContent = text;
    if (!isRunning && (document.activeElement === stop || byId('prompt').contains(document.activeElement)))
      byId('run').focus();
    if (!isRunning) byId('prompt').hidden = true;
    stop.disabled = !isRunning;
    if (!isRunning) this.table.withdrawQuestion();
  }
}

function show(output: Output, message: FromWorker): void {
  if (message.kind === 'output') output.write(message.text, message.isError);
  else if (message.kind === 'done' && message.error) output.showError(message.error);
  else if (message.kind === 'done') output.draw();
}
