// The REPL: an editor and a screen on this thread, and the session in a worker.
import { painter } from '../src/diagnostics/index.js';
import {
  complain,
  describeUnexpected,
  type ReplOptions,
  STATUS,
  STDOUT,
  VERSION,
  wantsColour,
} from '../src/node/index.js';
import { History, historyPath } from './history.js';
import { Repl, type Terminal } from './repl.js';
import { Engine } from './session/engine.js';
import { PlainTerminal } from './terminal/plain.js';

/** Runs the REPL, and gives its exit status. */
export async function runRepl({ settings, args, first }: ReplOptions): Promise<number> {
  const { env, stdin, stdout } = process;
  process.on('uncaughtException', (error) => {
    complain(`\nerror: ${describeUnexpected(error)}\n`);
    process.exit(STATUS.runtimeError);
  });
  const colour = wantsColour(STDOUT);
  // Piped entries are not typed ones, so they are kept only if a file is named for them.
  const history = new History(stdin.isTTY || env.REID_HISTORY ? historyPath(env) : undefined);
  // The worker starts first, so that it loads while Ink does.
  const engine: Engine = new Engine(
    { settings, args, colour },
    { output: (stream, text) => terminal.output(stream, text), readLine: (giveUp) => terminal.readLine(giveUp) },
  );
  const terminal =
    stdin.isTTY && stdout.isTTY && env.TERM !== 'dumb'
      ? await richTerminal(history, colour)
      : new PlainTerminal(colour);
  terminal.attach(engine);
  try {
    if (stdin.isTTY) terminal.say(`Reid ${VERSION}  ${painter(colour)('dim', ':help for help, Ctrl+D to leave')}\n`);
    return await new Repl(terminal, engine, history, settings).run(first);
  } finally {
    await terminal.close();
  }
}

async function richTerminal(history: History, colour: boolean): Promise<Terminal> {
  // Ink reads these as it loads. With `CI` set, Ink would draw only its last frame.
  for (const name of ['CI', 'CONTINUOUS_INTEGRATION', 'DEV']) delete process.env[name];
  const { RichTerminal } = await import('./terminal/rich.js');
  return new RichTerminal(history, colour);
}
