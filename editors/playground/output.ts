// A panel that a script's output streams into.
import { appendFollowing, make } from './page.js';

/** The end of a long output is what is kept, as a browser takes seconds to lay out a million lines. */
const MOST_LINES = 10_000;

export class Output {
  private waiting: { text: string; isError: boolean }[] = [];
  private lines = 0;
  private readonly note = make(
    'span',
    { className: 'wrong' },
    `[only the last ${MOST_LINES.toLocaleString('en')} lines are kept]\n`,
  );

  constructor(
    private readonly panel: HTMLElement,
    private readonly goTo: (line: number, column: number) => void,
  ) {}

  clear(): void {
    this.waiting = [];
    this.lines = 0;
    this.panel.replaceChildren();
  }

  write(text: string, isError: boolean): void {
    const last = this.waiting.at(-1);
    if (last?.isError === isError) last.text += text;
    else this.waiting.push({ text, isError });
    if (!last) requestAnimationFrame(() => this.draw());
  }

  /** Each place in it is a link into the editor. */
  showError(message: string): void {
    this.draw();
    const parts = message.split(/(?<=(?:-->|:::|\(|\bat) ?)(main\.reid:\d+:\d+)/).map((part, index) => {
      if (index % 2 === 0) return part;
      const [line, column] = part.split(':').slice(1).map(Number);
      return make('a', { href: '#', onclick: (event) => (event.preventDefault(), this.goTo(line, column)) }, part);
    });
    const error = make('div', { className: 'wrong' }, ...parts);
    this.panel.append(error);
    this.panel.scrollTop += error.getBoundingClientRect().top - this.panel.getBoundingClientRect().top - 40;
  }

  draw(): void {
    const { panel, note } = this;
    const spans = this.waiting.splice(0).map(({ text, isError }) => {
      const lines = text.split('\n');
      this.lines += lines.length - 1;
      return make('span', { className: isError ? 'wrong' : '' }, lines.slice(-1 - MOST_LINES).join('\n'));
    });
    appendFollowing(panel, ...spans);
    if (this.lines <= MOST_LINES) return;
    let kept = 0;
    for (const span of [...panel.children].reverse()) {
      if (kept >= MOST_LINES) span.remove();
      else kept += (span.textContent ?? '').split('\n').length - 1;
    }
    panel.prepend(note);
  }
}
