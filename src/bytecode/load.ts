// Bytes to a typed program. A file is untrusted whatever its checksum says, so everything in it is checked.
import { grouped } from '../base/index.js';
import { fail, MAX_BYTECODE_BYTES } from '../diagnostics/index.js';
import { closuresIn, findUnsetUses } from '../effects/index.js';
import { isDeclaredType, type Type, type TypedProgram } from '../typed/index.js';
import { ByteReader, damaged, tooNew } from './bytes.js';
import { FIRST_OPTIONAL_SECTION, FORMAT_VERSION, OPTIONAL_SECTIONS, SECTIONS } from './format.js';
import { bodyOf } from './header.js';
import { readBody } from './load-code.js';
import { readSaved } from './load-saved.js';
import { readConstants, readFunctions, readImports } from './load-tables.js';
import { readTypes } from './load-types.js';
import { looksLikeBytecode, MAGIC } from './magic.js';
import { Positions } from './positions.js';
import { illTyped, verifyCaptures } from './verify.js';

/** Throws a `Failure` for a file that it refuses. */
export function loadProgram(
  bytes: Uint8Array,
): Required<Omit<TypedProgram, 'inputs'>> & { readonly types: readonly Type[] } {
  const { saved, starts, ...sections } = readSections(checkedBody(bytes));
  const constants = readConstants(sections.constants);
  const types = readTypes(sections.types, constants);
  const imports = readImports(sections.imports, constants, types);
  const { definitions, exports } = readFunctions(sections.functions, constants, types);
  const tables = { constants, types, imports, definitions, positions: new Positions(sections.positions, constants) };
  const startPositions = starts && new Positions(starts, constants);
  for (const definition of definitions) {
    const code = new ByteReader(sections.code.sized(), `the code of \`${definition.name}\``);
    definition.body = readBody(code, definition, tables, startPositions?.next());
  }
  for (const section of [...Object.values(sections), starts]) section?.expectEnd();

  const [top, ...functions] = definitions;
  const hostTypes = types.filter(isDeclaredType).filter((type) => type.kind === 'handle' || type.isHosts);
  const program = {
    top,
    functions,
    exports,
    hostTypes,
    types,
    saved: saved ? readSaved(saved, constants, types, definitions) : { variables: [], defaults: [] },
    hosts: imports.flatMap((entry) => (entry.signature ? [] : [entry])),
  };
  // Like a function that the host calls, a value may be called at any later time.
  const closures = closuresIn(definitions);
  const values = closures.map(({ callee }) => callee);
  const [unset] = findUnsetUses({ ...program, exports: exports.concat(values) });
  if (unset) illTyped(unset.variable.owner, `slot ${unset.variable.slot} could be used before it is set`);
  verifyCaptures(closures, definitions);
  return program;
}

function checkedBody(bytes: Uint8Array): Uint8Array {
  if (bytes.length > 0 && !looksLikeBytecode(bytes))
    fail({ kind: 'notBytecode', message: 'this is not Reid bytecode', help: '`reidc` makes bytecode from source' });
  if (bytes.length > MAX_BYTECODE_BYTES)
    fail({
      kind: 'tooLarge',
      message: `this bytecode is larger than the limit of ${grouped(MAX_BYTECODE_BYTES)} bytes`,
    });
  return bodyOf(bytes, MAGIC, FORMAT_VERSION, { truncated, damaged, tooNew });
}

function truncated(detail: string): never {
  fail({ kind: 'truncated', message: `this bytecode is truncated: ${detail}`, help: 'copy or compile it again' });
}

type Sections = Record<keyof typeof SECTIONS, ByteReader> & Partial<Record<keyof typeof OPTIONAL_SECTIONS, ByteReader>>;

function readSections(body: Uint8Array): Sections {
  const reader = new ByteReader(body, 'the file');
  const entries = Object.entries(SECTIONS).map(([name, id]) => {
    if (reader.byte() !== id) damaged(`its ${name} section is missing`);
    return [name, new ByteReader(reader.sized(), `the ${name} section`)];
  });
  while (!reader.isDone) {
    const id = reader.byte();
    if (id < FIRST_OPTIONAL_SECTION) tooNew(`it has the unknown section ${id}`);
    const content = reader.sized();
    const [name] = Object.entries(OPTIONAL_SECTIONS).find(([, own]) => own === id) ?? [];
    if (name) entries.push([name, new ByteReader(content, `the ${name} section`)]);
  }
  return Object.fromEntries(entries) as Sections;
}
