// Compiles and runs one script, away from the page.
import { disassemble, loadProgram } from '../../src/bytecode/index.js';
import { compile, ReidError } from '../../src/index.js';
import { SCRIPT_FILE, type FromWorker, type ToWorker } from './messages.js';
import { tableHost } from './table/host.js';

const COMPILE_LIMITS = { sourceBytes: 500_000, timeMs: 10_000 };
const LIMITS = { steps: 1e10, memoryBytes: 64e6, timeMs: 20_000, callDepth: 1000, outputBytes: 1e6 };

/** So many writes go to the page at once. A flood after them goes in batches, or it would drown the page. */
const PROMPT_WRITES = 5000;
const BATCH_MS = 50;

let onAnswer: ((choice: number) => void) | undefined;
let onLine: (() => void) | undefined;
/** Those that were typed before the script asked. A `null` stays. */
let typed: (string | null)[] = [];
let writes = 0;
let batch = { text: '', isError: false, since: 0 };

function flush(): void {
  const { text, isError } = batch;
  batch = { text: '', isError, since: performance.now() };
  if (text !== '') postMessage({ kind: 'output', text, isError } satisfies FromWorker);
}

function write(text: string, isError: boolean): void {
  const isFlood = ++writes > PROMPT_WRITES;
  if (!isFlood) batch.isError = isError;
  batch.text += text;
  if (!isFlood || performance.now() - batch.since > BATCH_MS) flush();
}

function send(message: FromWorker): void {
  flush();
  postMessage(message);
}

async function nextLine(): Promise<string | null> {
  if (typed.length === 0) {
    send({ kind: 'prompt' });
    await new Promise<void>((resolve) => (onLine = resolve));
  }
  return typed[0] === null ? null : (typed.shift() as string);
}

/** Gives a few words on how it went. */
async function carryOut({ kind, code, input }: Extract<ToWorker, { code: string }>): Promise<string> {
  const host = tableHost({ show: send, answer: () => new Promise((resolve) => (onAnswer = resolve)) });
  const program = compile(code, { file: SCRIPT_FILE, host, pausable: true, limits: COMPILE_LIMITS });
  if (kind === 'disassemble') return (write(disassemble(loadProgram(program.toBytes())), false), '');
  const { steps, exitStatus } = await program.runAsync({
    input: input || nextLine,
    limits: LIMITS,
    stdout: (text) => write(text, false),
    stderr: (text) => write(text, true),
  });
  return `${exitStatus ? `Ended with status ${exitStatus}` : 'Finished'} in ${steps.toLocaleString('en')} ${steps === 1 ? 'step' : 'steps'}`;
}

onmessage = async ({ data }: MessageEvent<ToWorker>): Promise<void> => {
  if (data.kind === 'answer') return onAnswer?.(data.choice);
  if (data.kind === 'line') return (typed.push(data.line), onLine?.());
  [writes, typed] = [0, []];
  try {
    send({ kind: 'done', summary: await carryOut(data) });
  } catch (error) {
    if (error instanceof ReidError)
      send({ kind: 'done', summary: error.kind === 'compile' ? 'Not run' : 'Failed', error: error.message });
    else send({ kind: 'done', summary: 'Failed', error: 'error: Reid itself went wrong, which is a bug in it' });
  }
};
