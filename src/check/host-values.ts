// A constant or a default of a host's that is more than `declarations/read-value.ts` can read. It is checked as a formula is.
import type { HostValue } from '../declarations/index.js';
import { fail, type Problem, SourceText, type Span, textOf } from '../diagnostics/index.js';
import type { Node, TypedProgram } from '../typed/index.js';
import { checkProgram } from './program.js';

/** Gives what `finish` makes of the program whose top level gives the value. Its problems point into the declarations. */
export function checkHostValue(
  { span, type, host }: HostValue,
  finish: (program: TypedProgram, refuse: (problem: Problem) => never) => Node,
): Node {
  const source = new SourceText(span.source.name, textOf(span));
  const within = (own: Span | undefined): Span =>
    own?.source === source ? { ...span, start: span.start + own.start, end: span.start + own.end } : span;
  const refuse = ({ message, span: own, help }: Problem): never =>
    fail({
      kind: 'badDeclaration',
      message: message.replace(/^a formula/, "a host's constant or default"),
      span: within(own),
      help: typeof help === 'object' ? help.text : help,
    });
  const { program, problems } = checkProgram(source, { host, formula: { result: type } });
  return program ? finish(program, refuse) : refuse(problems.find(({ warning }) => !warning) as Problem);
}

/** For a tool that runs nothing, and so needs only the type. */
export function standInFor(value: HostValue): Node {
  return checkHostValue(value, ({ top }) => ({ kind: 'default', type: top.body.type, span: value.span, operands: [] }));
}
