// Works out a constant or a default of a host's, and writes its value as a tree of literals.
import { grouped } from '../base/index.js';
import { setOfKeys } from '../declarations/index.js';
import { fail, Failure, MAX_HOST_VALUE_PARTS, MAX_NESTING, type Problem, type Span } from '../diagnostics/index.js';
import {
  Exit,
  type List,
  type Struct,
  type Table,
  tagOf,
  type Text,
  type Value,
  type Variant,
  type World,
} from '../runtime/index.js';
import { Builder, type Node, type Type, type TypedProgram } from '../typed/index.js';
import { BoundProgram } from './bound-program.js';
import { Execution } from './execution.js';

const LIMITS = { steps: 1e7, memoryBytes: 16e6, timeMs: Infinity, callDepth: 100, outputBytes: Infinity };

const OUTSIDE: Problem = {
  kind: 'badDeclaration',
  message: 'this value is the same in every run, so it cannot print, read, exit, or use the clock or chance',
  help: 'give it from a function',
};

function refuseOutside(span?: Span): never {
  fail({ ...OUTSIDE, span });
}

const NO_WORLD: World = {
  get args(): never {
    return refuseOutside();
  },
  get seed(): never {
    return refuseOutside();
  },
  stdout: (_, span) => refuseOutside(span),
  stderr: (_, span) => refuseOutside(span),
  readLine: refuseOutside,
  clock: refuseOutside,
};

export function literalOf(program: TypedProgram, refuse: (problem: Problem) => never): Node {
  const { type, span } = program.top.body;
  const bound = new BoundProgram({});
  const { top } = bound.add(program);
  const execution = new Execution(bound, NO_WORLD, LIMITS);
  try {
    const value = execution.enter(span, () => top.body(execution.globals));
    return new LiteralWriter(new Builder(program.top, span)).write(value, type, 0);
  } catch (thrown) {
    if (thrown instanceof Exit) refuse(OUTSIDE);
    throw thrown instanceof Failure ? refuse(thrown.problem) : thrown;
  }
}

class LiteralWriter {
  private parts = 0;

  constructor(private readonly build: Builder) {}

  /** What is shared is written out in each place. */
  write(value: Value, type: Type, depth: number): Node {
    const { build } = this;
    const { span } = build;
    this.parts += type.kind === 'string' ? 1 + ((value as Text).length >> 6) : 1;
    if (this.parts > MAX_HOST_VALUE_PARTS || depth > MAX_NESTING) {
      const message = `this value has more than ${grouped(MAX_HOST_VALUE_PARTS)} parts, or is nested too deeply`;
      fail({ kind: 'badDeclaration', message, help: 'give it from a function' });
    }
    const part = (own: Value, ownType: Type): Node => this.write(own, ownType, depth + 1);
    switch (type.kind) {
      case 'number':
      case 'boolean':
      case 'char':
        return build.constant(value as number, type);
      case 'string':
        return build.constant((value as Text).value, type);
      case 'optional':
        return value === null ? build.constant(null, type) : build.some(part(value, type.inner));
      case 'struct':
      case 'tuple':
        return build.record(
          type,
          type.fields.map((field, index) => part((value as Struct)[index], field.type)),
        );
      case 'enum': {
        const index = tagOf(value);
        const operands: [] | [Node] =
          typeof value === 'number' ? [] : [part((value as Variant).values, type.variants[index].values)];
        return { kind: 'variant', type, span, operands, index };
      }
      case 'array':
      case 'fixed':
      case 'box': {
        const { items, length } = value as List;
        return {
          kind: 'array',
          type,
          span,
          operands: Array.from({ length }, (_, index) => part(items[index], type.inner)),
        };
      }
      case 'map':
      case 'set': {
        const operands: Node[] = [];
        for (let entry = (value as Table).first; entry; entry = entry.next)
          operands.push(
            ...(type.kind === 'map'
              ? [part(entry.key, type.key), part(entry.value, type.inner)]
              : [part(entry.key, type.inner)]),
          );
        if (operands.length === 0) return build.default(type);
        return type.kind === 'map' ? { kind: 'map', type, span, operands } : setOfKeys(build, operands, type);
      }
      // A formula gives none of these, as it can call no function of the host's here.
      case 'void':
      case 'parameter':
      case 'handle':
      case 'function':
      case 'borrow':
        return fail({ kind: 'badDeclaration', message: 'this is no value that can be written out' });
    }
  }
}
