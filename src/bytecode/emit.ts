import { grouped } from '../base/index.js';
import { fail, MAX_BYTECODE_BYTES } from '../diagnostics/index.js';
import {
  ARITHMETIC_OPERATORS,
  type FunctionDef,
  hopsBetween,
  isFloat,
  type Node,
  type NodeOf,
  type Type,
  type TypedProgram,
} from '../typed/index.js';
import { ByteWriter } from './bytes.js';
import { Tables } from './emit-tables.js';
import { FORMAT_VERSION, OPTIONAL_SECTIONS, SECTIONS } from './format.js';
import { withHeader } from './header.js';
import { flatten } from './instructions.js';
import { MAGIC } from './magic.js';
import { type Immediate, MARKERS } from './opcodes.js';
import { PositionWriter } from './positions.js';

/** The bytes of a program. They depend on nothing but the program and the base names of its files. */
export function emit(program: TypedProgram): Uint8Array {
  return emitWithTypes(program).bytes;
}

/** The same, with the types in the order of their table. */
export function emitWithTypes(program: TypedProgram): { bytes: Uint8Array; types: readonly Type[] } {
  const emitter = new Emitter(program);
  return { bytes: emitter.emit(), types: emitter.tables.typesInOrder };
}

class Emitter {
  readonly tables = new Tables();
  private readonly indexes: Map<FunctionDef, number>;
  private readonly positions = new PositionWriter((name) => this.tables.string(name));

  constructor(private readonly program: TypedProgram) {
    this.indexes = new Map([program.top, ...program.functions].map((definition, index) => [definition, index]));
  }

  emit(): Uint8Array {
    const { tables, indexes } = this;
    const exported = new Set(this.program.exports);
    const functions = new ByteWriter().uint(indexes.size);
    const code = new ByteWriter();
    for (const definition of indexes.keys()) {
      const { name, parent, params, result, variables } = definition;
      functions
        .uint(tables.string(name))
        .uint(parent ? (indexes.get(parent) as number) : 0)
        .byte(Number(exported.has(definition)));
      functions.uint(tables.type(result)).uint(params.length).uint(variables.length);
      for (const variable of variables) functions.uint(tables.type(variable.type));
      code.sized(this.body(definition));
    }
    const saved = this.saved();
    const starts = new PositionWriter((name) => tables.string(name));
    for (const { body } of indexes.keys()) starts.add(body.span);
    const sections = {
      ...tables.finish(),
      functions: functions.finish(),
      code: code.finish(),
      positions: this.positions.finish(),
    };
    const body = new ByteWriter();
    for (const [name, id] of Object.entries(SECTIONS)) body.byte(id).sized(sections[name as keyof typeof SECTIONS]);
    if (saved) body.byte(OPTIONAL_SECTIONS.saved).sized(saved);
    body.byte(OPTIONAL_SECTIONS.starts).sized(starts.finish());
    return withinLimit(withHeader(MAGIC, FORMAT_VERSION, body.finish()));
  }

  private saved(): Uint8Array | undefined {
    const { tables, indexes } = this;
    const { variables = [], defaults = [] } = this.program.saved ?? {};
    if (variables.length === 0) return undefined;
    const section = new ByteWriter().uint(variables.length);
    for (const { name, variable } of variables) section.uint(tables.string(name)).uint(variable.slot);
    section.uint(defaults.length);
    for (const { owner, index, thunk } of defaults)
      section
        .uint(tables.type(owner))
        .uint(index)
        .uint(indexes.get(thunk) as number);
    return section.finish();
  }

  private body(definition: FunctionDef): Uint8Array {
    const code = new ByteWriter();
    flatten(definition, {
      marker: (marker) => code.byte(MARKERS[marker]),
      opcode: (opcode, node) => {
        code.byte(opcode.code);
        for (const immediate of opcode.immediates)
          for (const value of this.numbersOf(immediate, node, definition)) code.uint(value);
        if (opcode.isPlaced) this.positions.add(node.span);
      },
    });
    return code.finish();
  }

  private numbersOf(immediate: Immediate, node: Node, owner: FunctionDef): readonly number[] {
    const { tables } = this;
    switch (immediate) {
      case 'type':
        return [tables.type(node.type)];
      case 'constant':
        return [tables.constant((node as NodeOf<'constant'>).value as string | number | bigint, isFloat(node.type))];
      case 'digits':
        return [tables.string((node as NodeOf<'outOfRange'>).digits)];
      case 'slot':
        return [(node as NodeOf<'variable'>).variable.slot];
      case 'outer': {
        const { variable } = node as NodeOf<'variable'>;
        return [hopsBetween(owner, variable.owner), variable.slot];
      }
      case 'variant':
      case 'field':
        return [(node as NodeOf<'field'>).index];
      case 'count':
        return [node.operands.length];
      case 'order':
        return [node.operands.length, ...(node as NodeOf<'struct'>).order];
      case 'function':
        return [this.indexes.get((node as NodeOf<'call'>).callee) as number];
      case 'import':
        return [tables.import(node as NodeOf<'builtin' | 'host'>)];
      case 'operator':
        return [ARITHMETIC_OPERATORS.indexOf((node as NodeOf<'update'>).operator)];
    }
  }
}

function withinLimit(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MAX_BYTECODE_BYTES) {
    fail({
      kind: 'tooLarge',
      message: `the bytecode would be larger than the limit of ${grouped(MAX_BYTECODE_BYTES)} bytes`,
    });
  }
  return bytes;
}
