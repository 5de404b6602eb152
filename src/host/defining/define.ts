// A host that is declared once, with its types, for every script that it runs.
import {
  DECLARATIONS_FILE,
  type HostInterface,
  moduleDeclaration,
  NO_HOST,
  readDeclarations,
  type WorkOut,
} from '../../declarations/index.js';
import { didYouMean, quoted, SourceText } from '../../diagnostics/index.js';
import { isName } from '../../lexer/index.js';
import { type Signature, signatureText } from '../../typed/index.js';
import { misuse, publicError } from '../errors/error.js';
import type { HostApi, HostImplementation, TypesIn } from '../typescript/public.js';
import type { HandleDefinition } from '../values/boundary.js';
import { describeHostValue, isPromise } from '../values/from-host.js';
import { HostTable, plainTable, readEntry, readSignature } from './functions.js';
import { checkOptions, DEFINITION_RULES, HANDLE_RULES, type HostFunctions } from './options.js';

export interface HostDefinition<
  Signatures extends string = string,
  Types extends string = string,
  Expects extends string = string,
  Typed extends boolean = boolean,
> {
  /** Declarations of `handle`, `struct`, `enum`, `type` and `const`, which every script sees. */
  types?: Types;
  /** JavaScript functions by their Reid signatures. */
  functions?: {
    readonly [Text in Signatures]: Entry<HostImplementation<Text, TypesIn<ApiOf<Typed, Types, never>>>>;
  };
  /** The signatures of the functions that each script must have. */
  expects?: readonly Expects[];
  /** By the names of the handles in `types`. */
  handles?: Readonly<Record<string, HandleDefinition>>;
  /** The sources of modules that every script can import, by their names. They are checked once. */
  modules?: Readonly<Record<string, string>>;
  /** Has TypeScript work out the types of the structs and enums in `types`, and those of the calls in `expects`. */
  typed?: Typed;
}

type Entry<Run> = Run | { doc?: string; run: Run };
type ApiOf<Typed, Types extends string, Expects extends string> = [Typed] extends [true]
  ? HostApi<Types, Expects>
  : unknown;

export interface Host<Api = unknown> {
  /** It is never there, and only carries the type. */
  readonly api?: Api;
  /** The text of a `host.d.reid` file, with which scripts can be checked and compiled while no host is running. */
  readonly declarations: string;
}

const TABLES = new WeakMap<object, HostTable>();

const NO_TABLE = new HostTable(NO_HOST, []);

/** A host has its definition under this, so that another copy of Reid can define it again for itself. */
const DEFINITION = Symbol.for('reid-lang.definition');

/** With `workOut` it is for compiling, and has all its constants. */
export function tableOf(host?: Host | HostFunctions, workOut?: WorkOut): HostTable {
  if (!host) return NO_TABLE;
  const known = TABLES.get(host);
  if (known && !(workOut && known.declared.lacksConstants)) return known;
  const { [DEFINITION]: definition } = host as { [DEFINITION]?: HostDefinition };
  if (!definition) return plainTable(host, workOut);
  const table = TABLES.get(hostFrom(definition, workOut)) as HostTable;
  TABLES.set(host, table);
  return table;
}

/** Throws a `ReidError` for a mistake in the definition. */
export type DefineHost = <
  Signatures extends string = never,
  Types extends string = string,
  Expects extends string = string,
  Typed extends boolean = false,
>(
  definition: HostDefinition<Signatures, Types, Expects, Typed>,
) => Host<ApiOf<Typed, Types, Expects>>;

/** That of `reid-lang/runtime`. */
export const defineHost = ((definition: HostDefinition) => hostFrom(definition)) as DefineHost;

export function hostFrom(definition: HostDefinition, workOut?: WorkOut): Host {
  checkOptions(definition, DEFINITION_RULES, 'option');
  const { types = '', functions = {}, expects = [], handles = {} } = definition;
  const modules = new Map(Object.entries(definition.modules ?? {}).map(moduleOf));
  const entries = Object.entries(functions).map(([text, entry]) => ({
    signature: readSignature(text),
    ...readEntry(text, entry),
  }));
  const parts = [
    dedented(types),
    entries.map(({ signature, doc }) => docComment(doc) + declarationOf(signature)).join('\n'),
    expects.map((text) => `expect ${declarationOf({ ...readSignature(text), isAsync: false })}`).join('\n'),
  ];
  const library = Array.from(modules, ([name, source]) => moduleDeclaration(name, source) ?? '');
  try {
    const own = readDeclarations(new SourceText('types', parts[0]), workOut);
    if (own.functions.length + own.expects.length > 0)
      throw misuse('`types` declares a function', 'put it in `functions` or `expects`');
    if (own.modules.size > 0) throw misuse('`types` declares a module', 'put its source in `modules`');
    const declared = { ...readDeclarations(new SourceText(DECLARATIONS_FILE, paragraphs(parts)), workOut), modules };
    // As it is now, whatever becomes of the objects that it was given in.
    const value = {
      types,
      functions: { ...functions },
      expects: [...expects],
      handles: { ...handles },
      modules: { ...definition.modules },
    };
    const host = Object.freeze(
      Object.defineProperty({ declarations: paragraphs([...parts, ...library]) }, DEFINITION, { value }),
    );
    TABLES.set(
      host,
      new HostTable(
        declared,
        entries.map(({ run }) => run),
        checkedHandles(handles, declared),
      ),
    );
    return host;
  } catch (error) {
    throw publicError(error, 'host');
  }
}

function paragraphs(parts: readonly string[]): string {
  return parts.flatMap((part) => (part ? `${part}\n` : [])).join('\n');
}

function moduleOf([written, text]: [string, unknown]): [string, SourceText] {
  const name = written.normalize();
  if (!isName(name) || name === 'std')
    throw misuse(`no script could import a module named ${quoted(written)}`, 'give it a name like `dice`');
  if (typeof text !== 'string')
    throw misuse(`the module \`${name}\` must be a string, but it is ${describeHostValue(text)}`);
  return [name, new SourceText(`${name}.reid`, text)];
}

function checkedHandles(handles: Record<string, HandleDefinition>, { types }: HostInterface): HostTable['handles'] {
  const names = [...types].flatMap(([name, type]) => (type.kind === 'handle' && type.name === name ? name : []));
  const checked = new Map<string, HandleDefinition>();
  for (const [name, handle] of Object.entries(handles)) {
    if (!names.includes(name))
      throw misuse(
        `\`handles\` has \`${name}\`, which is no handle`,
        didYouMean(name, names) ?? `add \`handle ${name};\` to \`types\``,
      );
    checkOptions(handle, HANDLE_RULES, 'option');
    // An `async` test would pass everything.
    const passes = (answer: unknown): boolean => Boolean(answer) && !isPromise(answer);
    checked.set(name, {
      is: handle.is && ((object) => passes(handle.is?.(object))),
      save: handle.save?.bind(handle),
      load: handle.load?.bind(handle),
    });
  }
  return checked;
}

function declarationOf(signature: Signature): string {
  const [owner] = signature.name.split('::');
  return `${signature.isAsync ? 'async ' : ''}fn ${signatureText(signature).replace(`(self: ${owner},`, '(self,').replace(`(self: ${owner})`, '(self)')};`;
}

const LINE_END = /\r\n|[\n\r\u2028\u2029]/;

function docComment(doc: string): string {
  return doc.trim() === ''
    ? ''
    : dedented(doc)
        .split(LINE_END)
        .map((line) => `${`/// ${line}`.trimEnd()}\n`)
        .join('');
}

/** Without the indentation that it had in the host's source. */
function dedented(text: string): string {
  const [first, ...rest] = text.split(LINE_END);
  const indent = rest.reduce(
    (least, line) => (line.trim() === '' ? least : Math.min(least, line.search(/\S/))),
    Infinity,
  );
  return [first, ...rest.map((line) => line.slice(indent))].join('\n').trim();
}
