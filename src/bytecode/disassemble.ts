import { escapeControls, placeText, quoted } from '../diagnostics/index.js';
import {
  declarationText,
  type DeclaredType,
  type EnumType,
  type FunctionDef,
  hopsBetween,
  isDeclaredType,
  type Node,
  type NodeOf,
  partsOf,
  type RecordType,
  type Type,
  type TypedProgram,
  typeName,
  typesText,
} from '../typed/index.js';
import { FORMAT_VERSION } from './format.js';
import { flatten } from './instructions.js';
import type { Immediate } from './opcodes.js';

const POSITION_COLUMN = 56;
const DEEPEST_INDENT = 40;

/** A program's instructions as text for people. */
export function disassemble(program: TypedProgram): string {
  return new Listing(program).text();
}

class Listing {
  private readonly indexes: Map<FunctionDef, number>;
  private readonly declared = new Set<DeclaredType>();

  constructor(private readonly program: TypedProgram) {
    this.indexes = new Map([program.top, ...program.functions].map((definition, index) => [definition, index]));
  }

  text(): string {
    const exported = new Set(this.program.exports);
    const functions = [...this.indexes.keys()].flatMap((definition) => [
      '',
      ...this.functionLines(definition, exported.has(definition)),
    ]);
    const structs: string[] = [];
    for (const type of this.declared) structs.push(declarationText(type, (part) => this.type(part)));
    const lines = [`; Reid bytecode, format version ${FORMAT_VERSION}`, ...structs, ...functions];
    return lines.map((line) => `${escapeControls(line)}\n`).join('');
  }

  private functionLines(definition: FunctionDef, isExported: boolean): string[] {
    const { parent, variables, params } = definition;
    const within = parent?.parent ? `, within function ${this.indexes.get(parent)}` : '';
    const lines = [
      `function ${this.indexes.get(definition)}: ${parent ? typesText(definition) : definition.name}${within}${isExported ? ', exported' : ''}`,
    ];
    for (const { slot, type } of variables)
      lines.push(`  ; ${slot < params.length ? 'parameter' : 'slot'} ${slot}: ${this.type(type)}`);
    let depth = 1;
    const indent = (level: number): string => '  '.repeat(Math.min(level, DEEPEST_INDENT));
    flatten(definition, {
      marker: (marker) => lines.push(indent(marker === 'end' ? --depth : depth - 1) + marker),
      opcode: (opcode, node) => {
        const line =
          indent(depth) +
          [opcode.name, ...opcode.immediates.map((immediate) => this.immediate(immediate, node, definition))]
            .join(' ')
            .trimEnd();
        lines.push(opcode.isPlaced ? `${line.padEnd(POSITION_COLUMN)} ; ${placeText(node.span)}` : line);
        if (opcode.markers) depth++;
      },
    });
    return lines;
  }

  private type(type: Type): string {
    if (isDeclaredType(type)) this.declared.add(type);
    for (const part of partsOf<never>(type)) this.type(part);
    return type.kind === 'void' ? '' : typeName(type);
  }

  private immediate(immediate: Immediate, node: Node, owner: FunctionDef): string {
    switch (immediate) {
      case 'type':
        return this.type(node.type);
      case 'constant': {
        const { value } = node as NodeOf<'constant'>;
        return typeof value === 'string' ? quoted(value, Infinity) : String(value);
      }
      case 'digits':
        return (node as NodeOf<'outOfRange'>).digits;
      case 'slot':
        return String((node as NodeOf<'variable'>).variable.slot);
      case 'outer': {
        const { variable } = node as NodeOf<'variable'>;
        return `${hopsBetween(owner, variable.owner)} ${variable.slot}`;
      }
      case 'field': {
        const { index, operands } = node as NodeOf<'field'>;
        return `${index} (${(operands[0].type as RecordType).fields[index].name})`;
      }
      case 'variant': {
        const { kind, index, operands, type } = node as NodeOf<'variant' | 'values'>;
        return `${index} (${((kind === 'variant' ? type : operands[0]?.type) as EnumType).variants[index].values.name})`;
      }
      case 'count':
        return String(node.operands.length);
      case 'order':
        return (node as NodeOf<'struct'>).order.join(' ');
      case 'function': {
        const { callee } = node as NodeOf<'call'>;
        return `${this.indexes.get(callee)} (${callee.name})`;
      }
      case 'import': {
        const call = node as NodeOf<'builtin' | 'host'>;
        return typesText(
          call.kind === 'host'
            ? call.host
            : { name: call.signature.name, params: call.operands.map((operand) => operand.type), result: call.type },
        );
      }
      case 'operator':
        return (node as NodeOf<'update'>).operator;
    }
  }
}
