import type { Span } from '../../diagnostics/index.js';
import {
  badArgument,
  blankList,
  Box,
  copyValue,
  defaultList,
  defaultValue,
  elementBytes,
  List,
  LIST_BYTES,
  newTable,
  repeated,
  reserveList,
  storageOf,
  type Struct,
  structBytes,
  structOf,
  structSteps,
  UNMETERED,
  type Value,
  Variant,
  VARIANT_BYTES,
} from '../../runtime/index.js';
import { innerOf, type Integer, isCopied, type NodeOf, type Type, typeName } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { type Environment, type Evaluate, isOnHeap } from '../environment.js';

export function bindDefault(binder: Binder, { type, span }: NodeOf<'default'>): Evaluate {
  if (type.kind === 'optional') return () => null;
  if (!isOnHeap(type) || type.kind === 'enum') return () => 0;
  const bytes = binder.program.sizes.default.of(type);
  const storage = type.kind === 'array' ? storageOf(type.inner) : undefined;
  if (storage === 'values') return ({ execution }) => (execution.make(bytes, span), new List([], 0));
  return ({ execution }) => {
    execution.make(bytes, span);
    return defaultValue(execution, type, span);
  };
}

/** So that telling whether a struct is flat takes no time to speak of. */
const FEW_FIELDS = 32;

/** See `Node` for `isFree`. */
export function copier(
  binder: Binder,
  type: Type,
  span: Span,
  isFree = false,
): (env: Environment, value: Value) => Value {
  const bytes = binder.program.sizes.copy.of(type);
  if ('fields' in type && type.fields.length <= FEW_FIELDS && !type.fields.some((field) => isCopied(field.type))) {
    if (isFree) return ({ execution }, value) => (execution.allocate(bytes, span), (value as Struct).slice());
    const steps = structSteps(type.fields.length);
    return ({ execution }, value) => {
      execution.allocate(bytes, span);
      execution.spend(steps, span);
      return (value as Struct).slice();
    };
  }
  return ({ execution }, value) => {
    if (value === null) return value;
    execution.allocate(bytes, span);
    if (isFree) execution.workUncounted(bytes, span);
    return copyValue(isFree ? UNMETERED : execution, value, type, span);
  };
}

export function bindCopy(binder: Binder, { type, span, operands, isFree }: NodeOf<'copy'>): Evaluate {
  const original = binder.value(operands[0]);
  const copy = copier(binder, type, span, isFree);
  return binder.make(
    { original, copy },
    ({ original, copy }) =>
      (env) =>
        copy(env, original(env)),
  );
}

export function bindArray(binder: Binder, node: NodeOf<'array'>): Evaluate {
  const element = innerOf(node.type);
  const storage = storageOf(element);
  const isBox = node.type.kind === 'box';
  const bytes = LIST_BYTES + node.operands.length * elementBytes(element);
  const parts = { storage, isBox, bytes, span: node.span, blankList, Box };
  return binder.withOperands(node, (elements) =>
    binder.make({ ...parts, elements }, ({ elements, storage, isBox, bytes, span, blankList, Box }) => (env) => {
      env.execution.allocate(bytes, span);
      const list = blankList(storage, elements.length);
      for (let index = 0; index < elements.length; index++) list.items[index] = elements[index](env);
      return isBox ? new Box(list.items, 1) : list;
    }),
  );
}

export function bindRepeat(binder: Binder, { type, span, operands }: NodeOf<'repeat'>): Evaluate {
  const { inner, length } = type as Extract<Type, { kind: 'fixed' }>;
  const element = binder.value(operands[0]);
  const bytes = binder.program.sizes.copy.of(inner);
  return (env) => {
    const value = element(env);
    reserveList(env.execution, inner, length, value === null ? 0 : bytes, span);
    return repeated(env.execution, inner, length, value, span);
  };
}

export function bindNewArray(binder: Binder, { type, span, operands }: NodeOf<'newArray'>): Evaluate {
  const element = innerOf(type);
  const count = binder.value<Integer>(operands[0]);
  const bytes = binder.program.sizes.default.of(element);
  return (env) => {
    const length = count(env);
    if (length < 0) badArgument(`an array cannot have the length ${length}`, span);
    reserveList(env.execution, element, length, bytes, span);
    return defaultList(env.execution, element, length as number, span);
  };
}

export function bindStruct(binder: Binder, node: NodeOf<'struct'>): Evaluate {
  const { order, span } = node;
  const bytes = structBytes(order.length);
  const blank = structOf(order, () => null);
  return binder.withOperands(node, (fields) =>
    binder.make({ fields, order, blank, bytes, span }, ({ fields, order, blank, bytes, span }) => (env) => {
      env.execution.allocate(bytes, span);
      const struct = blank.slice();
      for (let index = 0; index < fields.length; index++) struct[order[index]] = fields[index](env);
      return struct;
    }),
  );
}

export function bindMap(binder: Binder, { operands, span }: NodeOf<'map'>): Evaluate {
  return binder.layout.withSpareSlots(2, ([tableSlot, keySlot]) => {
    const parts = operands.map((operand) => binder.value(operand));
    return binder.make(
      { parts, tableSlot, keySlot, span, newTable },
      ({ parts, tableSlot, keySlot, span, newTable }) =>
        (env) => {
          const { execution, values } = env;
          const table = (values[tableSlot] = newTable(execution, span));
          for (let index = 0; index < parts.length; index += 2)
            table.set(execution, (values[keySlot] = parts[index](env)), parts[index + 1](env), span);
          values[tableSlot] = values[keySlot] = 0;
          return table;
        },
    );
  });
}

export function bindVariant(binder: Binder, { operands: [struct], index, span }: NodeOf<'variant'>): Evaluate {
  if (!struct) return () => index;
  const values = binder.value<Struct>(struct);
  return binder.make(
    { values, index, span, Variant, VARIANT_BYTES },
    ({ values, index, span, Variant, VARIANT_BYTES }) =>
      (env) => {
        env.execution.allocate(VARIANT_BYTES, span);
        return new Variant(index, values(env));
      },
  );
}

/** A `match` tests the tag first, so only a forged file is refused. */
export function wrongVariant({ operands, type, span }: NodeOf<'values'>): () => never {
  return () => badArgument(`this \`${typeName(operands[0].type)}\` is no \`${typeName(type)}\``, span);
}

export function bindValues(binder: Binder, node: NodeOf<'values'>): Evaluate {
  const variant = binder.value(node.operands[0]);
  return binder.make(
    { variant, index: node.index, refuse: wrongVariant(node) },
    ({ variant, index, refuse }) =>
      (env) => {
        const value = variant(env) as Variant | number;
        return typeof value !== 'number' && value.tag === index ? value.values : refuse();
      },
  );
}
