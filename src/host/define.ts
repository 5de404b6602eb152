// A host that is declared once, with its types, for every script that it runs.
import { didYouMean, SourceText } from '../diagnostics/index.js';
import {
  DECLARATIONS_FILE,
  type HostInterface,
  readDeclarations,
  type Signature,
  signatureText,
} from '../typed/index.js';
import { misuse, publicError } from './error.js';
import { isPromise } from './from-host.js';
import { HostTable, plainTable, readEntry, readSignature } from './functions.js';
import { checkOptions, DEFINITION_RULES, HANDLE_RULES, type HostFunctions } from './options.js';
import type { HostImplementation, Unchecked } from './signature-types.js';

export interface HostDefinition<Signatures extends string = string> {
  /** Declarations of `handle`, `struct`, `enum` and `type`, which every script sees. */
  types?: string;
  /** JavaScript functions by their Reid signatures. */
  functions?: {
    readonly [Text in Signatures]: HostImplementation<Text> | { doc?: string; run: HostImplementation<Text> };
  };
  /** The signatures of the functions that each script must have. */
  expects?: readonly string[];
  /** By the names of the handles in `types`. */
  handles?: Readonly<Record<string, HandleDefinition>>;
}

export interface HandleDefinition {
  /** Whether an object is a handle of this type. Without it, any object is taken for one. */
  is?(object: object): boolean;
  /** A name for the object that outlives the process. Without it, no such handle can be saved. */
  save?(object: Unchecked): string | number;
  /** The object of that name, or `undefined` if it is gone. */
  load?(id: Unchecked): object | null | undefined;
}

export interface Host {
  /** The text of a `host.d.reid` file, with which scripts can be checked and compiled while no host is running. */
  readonly declarations: string;
}

const TABLES = new WeakMap<object, HostTable>();

export function tableOf(host: Host | HostFunctions = {}): HostTable {
  return TABLES.get(host) ?? plainTable(host);
}

/** Throws a `ReidError` for a mistake in the definition. */
export function defineHost<Signatures extends string = never>(definition: HostDefinition<Signatures>): Host {
  checkOptions(definition, DEFINITION_RULES, 'option');
  const { types = '', functions = {}, expects = [], handles = {} } = definition;
  const entries = Object.entries(functions).map(([text, entry]) => ({
    signature: readSignature(text),
    ...readEntry(text, entry),
  }));
  const parts = [
    dedented(types),
    entries.map(({ signature, doc }) => docComment(doc) + declarationOf(signature)).join('\n'),
    expects.map((text) => `expect ${declarationOf({ ...readSignature(text), isAsync: false })}`).join('\n'),
  ];
  const declarations = parts
    .map((part) => part && `${part}\n`)
    .filter(Boolean)
    .join('\n');
  try {
    const own = readDeclarations(new SourceText('types', parts[0]));
    if (own.functions.length + own.expects.length > 0)
      throw misuse('`types` declares a function', 'put it in `functions` or `expects`');
    const declared = readDeclarations(new SourceText(DECLARATIONS_FILE, declarations));

    const host = Object.freeze({ declarations });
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
