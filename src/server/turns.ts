// Runs a request so that it can be cancelled, and a search so that others are answered meanwhile.
import { setImmediate } from 'node:timers/promises';
import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { Refusal, type Search } from '../assist/index.js';
import { escapeControls } from '../diagnostics/index.js';
import { describeUnexpected } from '../node/index.js';
import type { WorkspaceFiles } from './workspace-files.js';

export class Turns {
  private running: CancellationToken | undefined;

  constructor(private readonly files: WorkspaceFiles) {}

  /** For the checker to call now and then. */
  readonly poll = (): void => {
    if (this.running?.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled');
  };

  async run<Answer>(
    file: string,
    token: CancellationToken,
    search: Search<Answer>,
  ): Promise<Answer | ResponseError<never>> {
    const { files } = this;
    const { changes } = files;
    try {
      for (; files.changes === changes; await setImmediate()) {
        const step = this.step(file, token, search);
        if (step.done) return step.value;
      }
      return new ResponseError(LSPErrorCodes.ContentModified, 'a file changed during the search');
    } catch (error) {
      if (error instanceof ResponseError) return error as ResponseError<never>;
      const message = error instanceof Refusal ? escapeControls(error.message) : describeUnexpected(error);
      return new ResponseError(LSPErrorCodes.RequestFailed, message);
    }
  }

  private step<Answer>(file: string, token: CancellationToken, search: Search<Answer>): IteratorResult<void, Answer> {
    this.running = token;
    try {
      this.poll();
      this.files.prefer(file);
      return search.next();
    } finally {
      this.running = undefined;
    }
  }
}
