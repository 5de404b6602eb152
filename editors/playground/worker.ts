// Compiles and runs one script, away from the page.
import { disassemble, loadProgram } from '../../src/bytecode/index.js';
import { compile, ReidError, restore } from '../../src/index.js';
import { type FromWorker, SCRIPT_FILE, type ToWorker } from './messages.js';
import { startingPieces, tableHost } from './table/host.js';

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
async function carryOut({ kind, code, input, saved, game }: Extract<ToWorker, { code: string }>): Promise<string> {
  const pieces = game ? [...game.pieces] : startingPieces();
  const answer = async (): Promise<number> => {
    const choice = new Promise<number>((resolve) => (onAnswer = resolve));
    // The script has stopped to wait only once this function has returned.
    await Promise.resolve();
    send({ kind: 'waiting', game: { snapshot: task.instance.snapshot(), pieces } });
    return choice;
  };
  const host = tableHost({ pieces, show: send, answer });
  const program = compile(code, { file: SCRIPT_FILE, host, pausable: true, limits: COMPILE_LIMITS });
  if (kind === 'disassemble') return (write(disassemble(loadProgram(program.toBytes())), false), '');
  const options = {
    input: input || nextLine,
    limits: LIMITS,
    stdout: (text: string) => write(text, false),
    stderr: (text: string) => write(text, true),
  };
  if (game) send({ kind: 'pieces', pieces });
  const task = game
    ? restore(game.snapshot, { ...options, program }).tasks[0]
    : program.start({ ...options, saved, allowLoss: true });
  for (const loss of task.instance.losses) write(`warning: dropped ${loss}\n`, true);
  await task.finish();
  const { steps, exitStatus } = task.instance;
  if (!exitStatus) send({ kind: 'saved', saved: task.instance.save() });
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
