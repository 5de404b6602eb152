import { MAX_TREE_HEIGHT, type Span } from '../diagnostics/index.js';
import {
  ARITHMETIC_OPERATORS,
  findTooHigh,
  type Flow,
  flowOf,
  type FunctionDef,
  isFloat,
  type Node,
  servesAs,
  type Type,
  type Variable,
  VOID,
} from '../typed/index.js';
import { type ByteReader, damaged, tooNew } from './bytes.js';
import { type Import, type PoolEntry, readString } from './load-tables.js';
import { type Immediate, type Marker, MARKERS, type Opcode, OPCODES } from './opcodes.js';
import type { Positions } from './positions.js';
import { illTyped, isWellTyped } from './verify.js';

export interface FileTables {
  readonly constants: readonly PoolEntry[];
  readonly types: readonly Type[];
  readonly imports: readonly Import[];
  readonly definitions: readonly FunctionDef[];
  readonly positions: Positions;
}

const BY_CODE: ReadonlyMap<number, Opcode> = new Map(OPCODES.map((opcode) => [opcode.code, opcode]));
const MARKER_BY_CODE: ReadonlyMap<number, Marker> = new Map(
  Object.entries(MARKERS).map(([marker, code]) => [code, marker as Marker]),
);

/** An instruction whose operands are not all there yet. */
interface Pending {
  readonly opcode: Opcode;
  readonly parts: { type?: Type; index?: number; variable?: Variable } & Record<string, unknown>;
  pops: number;
  /** The parameters of an import. */
  params?: readonly Type[];
  /** Where its first operand, and its latest part, begin on the stack. */
  base: number;
  floor: number;
  readonly markers: Marker[];
}

/** Rebuilds and verifies a function's tree, by running its code on a stack of nodes. With no `start`, its first position is that. */
export function readBody(reader: ByteReader, owner: FunctionDef, tables: FileTables, start: Span | undefined): Node {
  const bodyReader = new BodyReader(reader, owner, tables);
  const body = bodyReader.read();
  return { ...body, span: start ?? bodyReader.firstPosition ?? body.span };
}

class BodyReader {
  firstPosition: Span | undefined = undefined;
  private readonly nodes: Node[] = [];
  private readonly flows: Flow[] = [];
  private readonly open: Pending[] = [];
  private readonly declared = new Set<Variable>();

  constructor(
    private readonly reader: ByteReader,
    private readonly owner: FunctionDef,
    private readonly tables: FileTables,
  ) {}

  read(): Node {
    const { reader, owner } = this;
    while (!reader.isDone) {
      const code = reader.byte();
      const marker = MARKER_BY_CODE.get(code);
      if (marker) this.mark(marker);
      else this.begin(BY_CODE.get(code) ?? tooNew(`it has the unknown opcode 0x${code.toString(16).padStart(2, '0')}`));
    }
    const [body] = this.nodes;
    const [flow] = this.flows;
    if (this.open.length > 0 || this.nodes.length !== 1 || body.kind !== 'block')
      illTyped(owner, 'its body is not one block');
    if (owner.parent ? body.type.kind !== 'void' : body.type.kind === 'borrow')
      illTyped(owner, 'its body has the wrong type');
    if (flow.breaks || flow.continues) illTyped(owner, 'a jump is outside every loop');
    if (owner.result.kind !== 'void' && !flow.diverges) illTyped(owner, 'a path ends without returning a value');
    if (findTooHigh(body, MAX_TREE_HEIGHT)) illTyped(owner, 'its code is nested too deeply');
    return body;
  }

  private begin(opcode: Opcode): void {
    const { positions } = this.tables;
    const floor = this.nodes.length;
    const pending: Pending = {
      opcode,
      parts: { ...opcode.implies },
      pops: opcode.pops,
      base: floor,
      floor,
      markers: [],
    };
    for (const immediate of opcode.immediates) this.readImmediate(immediate, pending);
    pending.parts.span = opcode.isPlaced ? positions.next() : positions.latest;
    if (opcode.isPlaced) this.firstPosition ??= positions.latest;
    pending.base -= pending.pops;
    if (pending.base < (this.open.at(-1)?.floor ?? 0)) illTyped(this.owner, `\`${opcode.name}\` lacks an operand`);
    if (!opcode.markers) this.finish(pending);
    else if (this.open.push(pending) > MAX_TREE_HEIGHT) illTyped(this.owner, 'its code is nested too deeply');
  }

  private mark(marker: Marker): void {
    const pending = this.open.at(-1) ?? illTyped(this.owner, `\`${marker}\` belongs to nothing`);
    const { opcode, markers } = pending;
    if (opcode.kind !== 'block' && this.nodes.length !== pending.floor + 1)
      illTyped(this.owner, `a part of \`${opcode.name}\` does not leave one operand`);
    pending.floor = this.nodes.length;
    if (marker !== 'end') return void markers.push(marker);
    const count = this.nodes.length - pending.base;
    const [least, most] = opcode.parts ?? [1, 1];
    if (count - opcode.pops < least || count - opcode.pops > most)
      illTyped(this.owner, `\`${opcode.name}\` has too few or too many parts`);
    if (markers.some((each, index) => each !== opcode.markers?.(opcode.pops + index + 1, count)))
      illTyped(this.owner, `the parts of \`${opcode.name}\` are out of order`);
    this.finish(this.open.pop() as Pending);
  }

  private finish({ opcode, parts, base, params }: Pending): void {
    const operands = this.nodes.splice(base);
    const flows = this.flows.splice(base);
    const { result } = opcode;
    const struct = operands[0]?.type;
    const fieldType =
      opcode.kind === 'field' && 'fields' in struct ? struct.fields[parts.index as number]?.type : undefined;
    const type =
      (typeof result === 'function' ? result(operands) : result) ??
      parts.type ??
      parts.variable?.type ??
      fieldType ??
      VOID;
    const node = { kind: opcode.kind, ...parts, type, operands } as unknown as Node;
    const flow = flowOf(node, flows);
    const suitsImport = !params || operands.every((operand, index) => servesAs(operand.type, params[index]));
    if (!suitsImport || !isWellTyped(node, this.owner, flow))
      illTyped(this.owner, `\`${opcode.name}\` has an operand of the wrong type`);
    if ('variable' in node && node.kind !== 'variable') this.declare(node.variable);
    this.nodes.push(node);
    this.flows.push(flow);
  }

  private declare(variable: Variable): void {
    if (variable.slot < this.owner.params.length || this.declared.has(variable))
      illTyped(this.owner, `slot ${variable.slot} is declared twice`);
    this.declared.add(variable);
  }

  private readImmediate(immediate: Immediate, pending: Pending): void {
    const { reader, tables, owner } = this;
    const { parts } = pending;
    switch (immediate) {
      case 'type':
        parts.type = reader.pick(tables.types, 'type');
        break;
      case 'constant': {
        const entry = reader.pick(tables.constants, 'constant');
        if (typeof entry !== 'string' && entry.isFloat !== isFloat(parts.type as Type))
          illTyped(owner, 'a constant has the wrong type');
        parts.value = typeof entry === 'string' ? entry : entry.value;
        break;
      }
      case 'digits':
        parts.digits = readString(reader, tables.constants);
        break;
      case 'slot':
        parts.variable = reader.pick(owner.variables, 'slot');
        break;
      case 'outer': {
        let outer = owner;
        for (let hops = reader.uint(); hops > 0; hops--)
          outer = outer.parent ?? damaged('code refers to a function beyond the top level');
        parts.variable = reader.pick(outer.variables, 'slot');
        break;
      }
      case 'variant':
      case 'field':
        parts.index = reader.uint();
        break;
      case 'count':
        pending.pops = reader.uint();
        break;
      case 'order':
        pending.pops = (parts.order = reader.list(() => reader.uint())).length;
        break;
      case 'function': {
        const callee = reader.pick(tables.definitions, 'function');
        Object.assign(parts, { callee, type: callee.result });
        pending.pops = callee.params.length;
        break;
      }
      case 'import': {
        const entry = reader.pick(tables.imports, 'import');
        if (!entry.signature !== (pending.opcode.kind === 'host'))
          illTyped(owner, `\`${pending.opcode.name}\` has an import of the other kind`);
        Object.assign(parts, entry.signature ? { signature: entry.signature } : { host: entry }, {
          type: entry.result,
        });
        Object.assign(pending, { pops: entry.params.length, params: entry.params });
        break;
      }
      case 'operator':
        parts.operator = reader.pick(ARITHMETIC_OPERATORS, 'operator');
    }
  }
}
