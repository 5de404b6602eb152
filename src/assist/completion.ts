// The names that could stand where one is being typed in a file, and the signatures of the call that is being typed.
import type { Context } from '../check/context.js';
import type { Observer } from '../check/observer.js';
import { baseName, MAX_TOKEN_LENGTH, SourceText } from '../diagnostics/index.js';
import { roleAfter } from './declaring.js';
import type { NameInfo } from './describe.js';
import {
  membersOf,
  namesIn,
  namesOffered,
  namesOfModules,
  namesOfStd,
  namesOfType,
  namesWanted,
  PROBE,
} from './names.js';
import { type Project, skipsAllBut } from './project.js';
import {
  closersFor,
  enclosingCall,
  followsDot,
  followsImport,
  importedFrom,
  lastWordOf,
  ownerBefore,
  scan,
} from './structure.js';

export interface Completion {
  /** Where the word starts that a choice replaces. It may be empty. */
  readonly start: number;
  /** Likeliest first. A function is there once for each overload. */
  readonly names: readonly NameInfo[];
}

export interface CallHelp {
  readonly overloads: readonly NameInfo[];
  readonly likeliest: number;
  /** Among the `parameters`, so that the value before a dot is the first. */
  readonly parameter: number;
}

/** `namesFor` gives those that could stand in the place of a word. Where a name is being declared, none is offered. */
export function completionAt(
  { text }: SourceText,
  offset: number,
  namesFor: (start: number, end: number) => NameInfo[],
): Completion | undefined {
  const start = offset - lastWordOf(text.slice(0, offset)).length;
  const end = offset + (/^[\p{L}\p{M}\p{N}_]*/u.exec(text.slice(offset, offset + MAX_TOKEN_LENGTH))?.[0].length ?? 0);
  const word = text.slice(start, offset);
  if (/^\d/.test(word) || isInText(text, start)) return undefined;
  const role = roleAfter(text.slice(0, start));
  if (role === 'use') return { start, names: namesFor(start, end) };
  const wanted = role === 'field' ? 'field' : role === 'case' && /^\p{Lu}/u.test(word) && 'type';
  return wanted ? { start, names: namesFor(start, end).filter(({ kind }) => kind === wanted) } : undefined;
}

export function callHelpAt(project: Project, source: SourceText, offset: number): CallHelp | undefined {
  const call = enclosingCall(source.text.slice(0, offset));
  if (!call) return undefined;
  const { name, before, argument } = call;
  const overloads = namesAt(project, source, before.length, before.length + name.length).filter(
    (info) => info.name === name.normalize() && info.parameters,
  );
  const parameter = argument + Number(followsDot(before) && overloads[0]?.kind === 'function');
  const likeliest = Math.max(
    0,
    overloads.findIndex(({ parameters = [] }) => parameter < parameters.length),
  );
  return overloads.length > 0 ? { overloads, likeliest, parameter } : undefined;
}

function isInText(text: string, offset: number): boolean {
  // Only a block comment or a string can start on an earlier line, and lexing the whole file takes longer than all else.
  const line = text.lastIndexOf('\n', offset - 1) + 1;
  let from = line;
  for (const { 0: found, index } of text.matchAll(/\/\/.*|\/\*[^]*?(?:\*\/|$)|'(?:\\.|.)'|"(?:\\[^]?|[^"\\]+)*"?/g)) {
    if (index >= line) break;
    if (index + found.length > line) from = text[index - 1] === 'f' ? index - 1 : index;
  }
  return scan(text.slice(from, offset)).isInText;
}

/** Ends a check that has told what was asked. */
class Found {
  constructor(readonly names: NameInfo[]) {}
}

export function namesAt(project: Project, source: SourceText, start: number, end: number): NameInfo[] {
  const [before, after] = [source.text.slice(0, start), source.text.slice(end)];
  if (followsImport(before)) return modulesFor(project, source);
  const from = importedFrom(before);
  if (from !== undefined) return from === 'std' ? namesOfStd() : offeredIn(project, source, from);

  const owner = ownerBefore(before);
  let nearby: NameInfo[] = [];
  for (const rest of endings(before, after, !project.settings.formula)) {
    let found: NameInfo[] | undefined;
    let place: Context | undefined;
    const observer: Observer = {
      skips: skipsAllBut(source.name, start),
      unknown(name, context, wanted) {
        if (name !== PROBE) return;
        found = namesWanted(context, wanted);
        // A field that is written short is first taken for a variable. Nothing more can come of any other.
        if (wanted.kind !== 'value') throw new Found(found);
      },
      statement(span, context) {
        if (span.source.name === source.name && span.start <= start && start <= span.end) place = context;
      },
    };
    let context: Context;
    try {
      ({ context } = project.analyse(source, {
        changed: [new SourceText(source.name, before + PROBE + rest)],
        observer,
      }));
    } catch (thrown) {
      if (thrown instanceof Found) return thrown.names;
      throw thrown;
    }
    if (found) return found;
    if (owner === 'Self' && place?.self) return membersOf(place, place.self, false);
    if (owner !== undefined) return namesOfType(context, owner);
    if (!followsDot(before) && nearby.length === 0) nearby = namesIn(place ?? context);
  }
  return nearby;
}

/** What may follow the name: the text as it is, or an ending of ours for the rest of the line. */
function* endings(before: string, after: string, hasStatements: boolean): Generator<string> {
  const line = before.slice(before.lastIndexOf('\n') + 1);
  // Most often only the `;` is missing, and a valid statement is quicker to read.
  if (hasStatements && /^[ \t]*(?:\n|$)/.test(after) && scan(line).open.length === 0) yield `;${after}`;
  yield after;
  const lineEnd = after.includes('\n') ? after.indexOf('\n') : after.length;

  for (const closers of closersFor(line))
    yield (hasStatements ? closers : closers.replace(/;$/, '')) + after.slice(lineEnd);
}

function modulesFor(project: Project, { name: own }: SourceText): NameInfo[] {
  const beside = project.files
    .filesBeside(own)
    .flatMap((file) => (file === own ? [] : baseName(file).slice(0, -'.reid'.length).normalize()));
  return namesOfModules([...beside, ...(project.declaredFor(own)?.modules.keys() ?? [])]);
}

function offeredIn(project: Project, importer: SourceText, name: string): NameInfo[] {
  const changed = [new SourceText(importer.name, `import ${name}::{};`)];
  const { context } = project.analyse(importer, { changed, observer: { skips: () => true } });
  return namesOffered(context.module.imports.get(name));
}
