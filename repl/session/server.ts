// The thread that holds the session. Running entries here gives them a deep stack, and leaves the terminal free.
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { helpFor, namesAfter } from '../../src/assist/index.js';
import { isHighSurrogate } from '../../src/base/index.js';
import { checkProgram, type EntryOptions } from '../../src/check/index.js';
import { fail, Failure, type Problem, SourceText, type Span } from '../../src/diagnostics/index.js';
import {
  decodeSource,
  describeUnexpected,
  formatProblems,
  isBytecode,
  isMemoryLow,
  limitsOf,
  ModuleFiles,
  modulesIn,
  OutputBuffer,
} from '../../src/node/index.js';
import { continued } from '../commands.js';
import { environmentOf } from './listing.js';
import {
  FLAGS,
  type FromWorker,
  type Report,
  type Requests,
  type Stream,
  type ToWorker,
  type WorkerSetup,
} from './protocol.js';
import { Session } from './session.js';

/** The most that one message carries, and the messages that may wait to be shown. Together they bound a flood's memory. */
const OUTPUT_UNITS = 16_384;
const MOST_UNSHOWN = 2;
const POLL_MS = 20;

class Server implements Requests {
  private readonly output = new OutputBuffer((text) => this.send('stdout', text));
  private session: Session;

  /** Made anew for each request, so that it sees the files as they are then. */
  private modules = new ModuleFiles(true);

  constructor(
    private readonly port: MessagePort,
    private readonly setup: WorkerSetup,
  ) {
    this.session = this.newSession();
  }

  /** Runs before each request. */
  begin(): void {
    this.modules = new ModuleFiles(true);
  }

  run(text: string): Report {
    if (continued(text) !== text && !this.declares('_')) {
      const message = 'an entry that begins with a dot goes on from the last value, but there is none yet';
      return { errors: this.format([{ kind: 'unknownVariable', message }]) };
    }
    return this.report(new SourceText(`<entry ${this.session.next}>`, continued(text)), {});
  }

  load(input: Parameters<Requests['load']>[0]): Report {
    try {
      if (isBytecode(input))
        fail({
          kind: 'fileAccess',
          message: `\`${input.name}\` is bytecode, which has no names to use here`,
          help: 'load its source',
        });
      const source = decodeSource(input.name, input.bytes);
      if (input.path !== undefined) this.modules.locate(source, input.path);
      return this.report(source, { isFile: true, isSnippet: input.isSnippet });
    } catch (error) {
      if (error instanceof Failure) return { errors: this.format([error.problem]) };
      throw error;
    }
  }

  typeOf(text: string): ReturnType<Requests['typeOf']> {
    const { type, problems } = this.session.typeOf(new SourceText('<type>', continued(text)));
    return { type, errors: this.format(problems) };
  }

  namesAfter(before: string, prefix: string): ReturnType<Requests['namesAfter']> {
    return namesAfter(this.session.checker, continued(before), () => modulesIn('.')).filter(({ name }) =>
      name.startsWith(prefix.normalize()),
    );
  }

  help(topic: string): string[] {
    return helpFor(this.session.checker, topic);
  }

  declares(name: string): boolean {
    const { variables, functions } = this.session.checker.module.scope;
    return variables.has(name) || functions.has(name);
  }

  environment(): string[] {
    return environmentOf(this.session);
  }

  script(path: string): ReturnType<Requests['script']> {
    const { transcript } = this.session;
    const text = transcript.script();
    const source = new SourceText(path, text);
    const { program } = checkProgram(source, { findModule: this.modules.find }, this.modules.locate(source, path));
    return {
      text,
      entries: transcript.length,
      compiles: program !== undefined,
      doubts: [...transcript.doubts.reasons],
    };
  }

  reset(): void {
    this.session = this.newSession();
  }

  private report(source: SourceText, options: EntryOptions): Report {
    const { problems, note, value, exitStatus, cost } = this.session.run(source, options, (warnings) =>
      this.send('warnings', this.format(warnings)),
    );
    this.output.flush();
    return { errors: this.format(problems), note, value, exitStatus, cost };
  }

  private format(problems: readonly Problem[]): string {
    return formatProblems(problems, this.setup.settings.errorFormat, this.setup.colour);
  }

  private newSession(): Session {
    const { settings, args } = this.setup;
    const { output } = this;
    return new Session(
      { strict: settings.strict, findModule: (name, importer) => this.modules.find(name, importer) },
      {
        args,
        seed: settings.seed,
        clock: Date.now,
        isMemoryLow,
        stdout: (text, span) => {
          output.write(text);
          this.stopIfInterrupted(span);
        },
        stderr: (text, span) => {
          output.flush();
          this.send('stderr', text);
          this.stopIfInterrupted(span);
        },
        readLine: (span) => this.readLine(span),
        poll: () => {
          output.flushIfDue();
          return this.isInterrupted();
        },
      },
      limitsOf(settings),
    );
  }

  private isInterrupted(): boolean {
    return Atomics.load(this.setup.flags, FLAGS.interrupt) === 1;
  }

  private stopIfInterrupted(span: Span): void {
    if (this.isInterrupted()) fail({ kind: 'interrupted', message: 'interrupted', span });
  }

  private post(message: FromWorker): void {
    this.port.postMessage(message);
  }

  private send(stream: Stream, text: string): void {
    const { flags } = this.setup;
    for (let from = 0, to; from < text.length; from = to) {
      for (let unshown; (unshown = Atomics.load(flags, FLAGS.unshownOutputs)) >= MOST_UNSHOWN;) {
        if (this.isInterrupted()) return;
        Atomics.wait(flags, FLAGS.unshownOutputs, unshown, POLL_MS);
      }
      to = stream === 'warnings' ? text.length : from + OUTPUT_UNITS;
      if (isHighSurrogate(text.charCodeAt(to - 1))) to++;
      Atomics.add(flags, FLAGS.unshownOutputs, 1);
      this.post({ kind: 'output', stream, text: text.slice(from, to) });
    }
  }

  private readLine(span: Span): string | null {
    const { flags } = this.setup;
    this.output.flush();
    Atomics.store(flags, FLAGS.lineReady, 0);
    this.post({ kind: 'wantsLine', mostMs: this.session.execution.timeLeft });
    Atomics.wait(flags, FLAGS.lineReady, 0);
    const { line } = receiveMessageOnPort(this.port)?.message as { line: string | null };
    this.stopIfInterrupted(span);
    return line;
  }
}

/** Answers the requests that come through the port. */
export function serve(port: MessagePort, setup: WorkerSetup): void {
  const server = new Server(port, setup);
  port.on('message', (message: ToWorker) => {
    if (!('request' in message)) return;
    try {
      server.begin();
      const result = (server[message.request] as (...args: unknown[]) => unknown).apply(server, message.args);
      port.postMessage({ kind: 'reply', result } satisfies FromWorker);
    } catch (error) {
      port.postMessage({ kind: 'broken', reason: describeUnexpected(error) } satisfies FromWorker);
    }
  });
}
