// Keeps the editor's diagnostics up to date.
import type { Connection } from 'vscode-languageserver/node';
import type { OpenFile } from '../assist/index.js';
import { describeUnexpected } from '../node/index.js';
import type { Translator } from './translate.js';

/** After this long with no change, a long file gets the checks that a key is spared. */
const PAUSE_MS = 400;

export class Publisher {
  /** The documents to look at, and whether thoroughly. */
  private readonly waiting = new Map<OpenFile, boolean>();
  private readonly sent = new WeakMap<OpenFile, string>();
  private readonly incomplete = new Set<OpenFile>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly translator: Translator,
  ) {}

  stop(): void {
    clearTimeout(this.timer);
  }

  /** Any of them may import what has changed. One that does not is soon done with. */
  refresh(documents: Iterable<OpenFile>): void {
    const earlier = [...this.waiting.keys()];
    this.waiting.clear();
    for (const document of [...documents, ...earlier]) this.waiting.set(document, false);
    this.schedule();
  }

  /** One document at a time, so that keys and questions get their turn between. */
  private schedule(): void {
    clearTimeout(this.timer);
    if (this.waiting.size + this.incomplete.size > 0)
      this.timer = setTimeout(() => this.step(), this.waiting.size > 0 ? 0 : PAUSE_MS);
  }

  private step(): void {
    if (this.waiting.size === 0) for (const document of this.incomplete) this.waiting.set(document, true);
    const [[document, isThorough]] = this.waiting;
    this.waiting.delete(document);
    this.incomplete.delete(document);
    try {
      this.publish(document, isThorough);
    } catch (error) {
      this.connection.console.error(describeUnexpected(error));
    }
    this.schedule();
  }

  private publish(document: OpenFile, isThorough: boolean): void {
    const open = this.translator.files.documentOf(document.file);
    if (!open) return;
    const findings = document.findings(isThorough);
    if (!findings.isComplete) this.incomplete.add(document);
    const report = this.translator.report(open, findings);
    const text = JSON.stringify([open.version, report]);
    if (this.sent.get(document) !== text) void this.connection.sendDiagnostics(report);
    this.sent.set(document, text);
  }
}
