// The thread that reads the editor's messages. It keeps the protocol's life cycle, and as it never checks anything
// itself, it hears at once of a request that is cancelled.
import type { Worker } from 'node:worker_threads';
import * as lsp from 'vscode-languageserver/node';

const { ErrorCodes, Message } = lsp;

/** `worker` runs `serve`. Gives the status to end with. */
export function relay(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, worker: Worker): Promise<number> {
  const [reader, writer] = [new lsp.StreamMessageReader(input), new lsp.StreamMessageWriter(output)];
  const cancellation = new lsp.SharedArraySenderStrategy();
  let state: 'new' | 'running' | 'shut down' = 'new';
  let written = Promise.resolve();
  const send = (message: lsp.Message): void => void (written = writer.write(message).catch(() => {}));

  const refusalOf = (method: string): lsp.ResponseError | undefined => {
    if (state === 'shut down') return new lsp.ResponseError(ErrorCodes.InvalidRequest, 'the server has shut down');
    if ((state === 'new') === (method === 'initialize')) return undefined;
    return state === 'new'
      ? new lsp.ResponseError(ErrorCodes.ServerNotInitialized, 'the first request is `initialize`')
      : new lsp.ResponseError(ErrorCodes.InvalidRequest, 'the server is already initialized');
  };

  const refuse = (code: number, reason: string, id: unknown = null): void =>
    send({ jsonrpc: '2.0', id: isId(id) ? id : null, error: { code, message: reason } } as lsp.ResponseMessage);

  reader.onError((error) => error instanceof SyntaxError && refuse(ErrorCodes.ParseError, 'this message is not JSON'));
  reader.listen((message) => {
    if (!isMessage(message)) {
      const { id } = Object(message) as { id?: unknown };
      return refuse(ErrorCodes.InvalidRequest, 'this is no request, notification or response', id);
    }
    if (Message.isRequest(message)) {
      const { id, method } = message;
      const error = refusalOf(method)?.toJson();
      if (error) return send({ jsonrpc: '2.0', id, error } as lsp.ResponseMessage);
      state = method === 'shutdown' ? 'shut down' : 'running';
      cancellation.enableCancellation(message);
    } else if (Message.isNotification(message)) {
      const { id } = Object(message.params) as { id: lsp.CancellationId };
      if (message.method === '$/cancelRequest') return void cancellation.sendCancellation(undefined as never, id);
      if (state !== 'running' && message.method !== 'exit') return;
    }
    worker.postMessage(message);
  });
  worker.on('message', (message: lsp.Message) => {
    if (Message.isResponse(message) && message.id !== null) cancellation.cleanup(message.id);
    send(message);
  });
  // After what has been sent, so that the last requests are still answered.
  input.on('end', () => setTimeout(() => worker.postMessage({ jsonrpc: '2.0', method: 'exit' }), LAST_MESSAGES_MS));
  return new Promise((resolve, reject) => {
    worker.on('error', reject);
    worker.on('exit', (status) => void written.then(() => resolve(status)));
  });
}

function isId(id: unknown): id is string | number {
  return typeof id === 'string' || typeof id === 'number';
}

function isMessage(message: lsp.Message): boolean {
  if (typeof message !== 'object' || message === null) return false;
  return Message.isRequest(message) || Message.isNotification(message) || Message.isResponse(message);
}

/** The reader decodes messages one at a time, some turns after their bytes came. */
const LAST_MESSAGES_MS = 100;
