// Reading and lending places.
import type { Span } from '../../diagnostics/index.js';
import {
  Borrow,
  BORROW_BYTES,
  charAt,
  ContentBorrow,
  elementAt,
  type Entry,
  EntryBorrow,
  type List,
  type Machine,
  missingKey,
  outOfBounds,
  type Struct,
  type Table,
  type Text,
  unwrapEmpty,
  type Value,
  ValuesBorrow,
  VariantPartBorrow,
} from '../../runtime/index.js';
import { type Integer, isContainer, isFloat, isIn, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { ancestor, type Evaluate } from '../environment.js';

export function bindRead(
  binder: Binder,
  node: NodeOf<'variable' | 'field' | 'element' | 'entry' | 'charAt' | 'deref'>,
): Evaluate {
  const { span } = node;
  switch (node.kind) {
    case 'variable': {
      const { hops, slot } = binder.locate(node.variable);
      if (hops === 0 && !isFloat(node.type))
        return binder.make(
          { slot },
          ({ slot }) =>
            (env) =>
              env.values[slot],
        );
      return binder.make(
        { hops, slot, inFloats: isFloat(node.type), ancestor },
        ({ hops, slot, inFloats, ancestor }) =>
          (env) =>
            inFloats ? ancestor(env, hops).floats[slot] : ancestor(env, hops).values[slot],
      );
    }
    case 'field': {
      const struct = binder.value<Struct>(node.operands[0]);
      const { index } = node;
      return (env) => struct(env)[index];
    }
    case 'element':
      return binder.withOperands(node, ([list, index]) =>
        binder.make(
          { list, index, span, elementAt },
          ({ list, index, span, elementAt }) =>
            (env) =>
              elementAt(list(env) as List, index(env) as Integer, span),
        ),
      );
    case 'entry':
      return binder.withOperands(node, ([map, key]) =>
        binder.make(
          { map, key, node, entryAt },
          ({ map, key, node, entryAt }) =>
            (env) =>
              entryAt(env.execution, map(env) as Table, key(env), node).value,
        ),
      );
    case 'charAt':
      return binder.withOperands(node, ([string, position]) => (env) => {
        const text = string(env) as Text;
        const index = position(env) as number;
        return index >= 0 && index < text.length
          ? charAt(env.execution, text, index, span)
          : outOfBounds(index, text.length, span);
      });
    case 'deref': {
      const borrow = binder.value<Borrow>(node.operands[0]);
      return isContainer(node.type)
        ? binder.make(
            { borrow, span },
            ({ borrow, span }) =>
              (env) =>
                borrow(env).container(env.execution, span),
          )
        : binder.make(
            { borrow, span },
            ({ borrow, span }) =>
              (env) =>
                borrow(env).read(env.execution, span),
          );
    }
  }
}

/**
 * Lends a place, or a value that is in none. With `staysInArray`, it keeps to the `T[]` that the place is in
 * now, as the target of an assignment does, and does not follow the variable that holds that array.
 */
export function bindBorrow(binder: Binder, place: Node, span: Span, staysInArray: boolean): Evaluate<Borrow> {
  if (!isIn(place, 'place')) {
    const parts = { temporary: binder.value(place), type: place.type, span, Borrow, BORROW_BYTES };
    return binder.make(parts, ({ temporary, type, span, Borrow, BORROW_BYTES }) => (env) => {
      const value = temporary(env);
      env.execution.allocate(BORROW_BYTES, span);
      return new Borrow(null, [value, null], 0, value, env.execution.epoch, type);
    });
  }
  switch (place.kind) {
    case 'deref':
      return binder.value<Borrow>(place.operands[0]);
    case 'variable': {
      const { hops, slot } = binder.locate(place.variable);
      const inFloats = isFloat(place.type);
      const parts = { hops, slot, inFloats, span, ancestor, Borrow, BORROW_BYTES };
      return binder.make(parts, ({ hops, slot, inFloats, span, ancestor, Borrow, BORROW_BYTES }) => (env) => {
        const owner = hops === 0 ? env : ancestor(env, hops);
        const { execution, values } = owner;
        execution.allocate(BORROW_BYTES, span);
        if (inFloats === true) return new Borrow(null, owner, slot, null, execution.epoch);
        return new Borrow(null, values, slot, values[slot], execution.epoch);
      });
    }
    case 'field': {
      const lendStruct = bindBorrow(binder, place.operands[0], span, staysInArray);
      return binder.make(
        { lendStruct, index: place.index, span, Borrow, VariantPartBorrow, BORROW_BYTES },
        ({ lendStruct, index, span, Borrow, VariantPartBorrow, BORROW_BYTES }) =>
          (env) => {
            const { execution } = env;
            const parent = lendStruct(env);
            const struct = parent.container(execution, span) as Struct;
            execution.allocate(BORROW_BYTES, span);
            if (parent.isInVariant) return new VariantPartBorrow(parent, struct, index, struct[index], execution.epoch);
            return new Borrow(parent, struct, index, struct[index], execution.epoch);
          },
      );
    }
    case 'element':
    case 'entry':
      return lendElement(binder, place, span, staysInArray);
    case 'content': {
      const [optional] = place.operands;
      const lendOptional = bindBorrow(binder, optional, span, staysInArray);
      return (env) => {
        const { execution } = env;
        const parent = lendOptional(env);
        const content = parent.read(execution, span) ?? unwrapEmpty(optional.type, place.span);
        execution.allocate(BORROW_BYTES, span);
        return new ContentBorrow(parent, content, execution.epoch);
      };
    }
  }
}

function lendElement(
  binder: Binder,
  place: NodeOf<'element' | 'entry'>,
  span: Span,
  staysInArray: boolean,
): Evaluate<Borrow> {
  const [array, position] = place.operands;
  // What is in a box is lent from that box, whichever one its variable holds later.
  const isRoot = array.type.kind === 'box' || (staysInArray && array.type.kind !== 'fixed');
  const outer = isRoot ? binder.value(array) : bindBorrow(binder, array, span, staysInArray);
  return binder.layout.withSpareSlot((slot) => {
    const parts = {
      outer,
      indexOf: binder.value<number>(position),
      slot,
      isRoot,
      span,
      BORROW_BYTES,
      lend: lenderOf(place),
    };
    return binder.make(parts, ({ outer, indexOf, slot, isRoot, span, BORROW_BYTES, lend }) => (env) => {
      const { execution } = env;
      const found = (env.values[slot] = outer(env));
      const index = indexOf(env);
      env.values[slot] = 0;
      const parent = isRoot === true ? null : (found as Borrow);
      const borrow = lend(execution, parent, parent === null ? found : parent.container(execution, span), index);
      execution.allocate(BORROW_BYTES, span);
      return borrow;
    });
  });
}

function lenderOf(
  place: NodeOf<'element' | 'entry'>,
): (machine: Machine, parent: Borrow | null, holder: Value, index: number) => Borrow {
  const [{ type }] = place.operands;
  if (place.kind === 'entry')
    return (machine, parent, table, key) =>
      new EntryBorrow(parent, table as Table, entryAt(machine, table as Table, key, place), machine.epoch, type);
  const { span } = place;
  if (type.kind !== 'fixed')
    return ({ epoch }, parent, list, index) =>
      new Borrow(parent, list as List, index, elementAt(list as List, index, span), epoch, type);
  return ({ epoch }, parent, list, index) => {
    const Element = parent?.isInVariant ? VariantPartBorrow : Borrow;
    return new Element(parent, list as List, index, elementAt(list as List, index, span), epoch, type);
  };
}

export function bindLendValues(binder: Binder, { operands, index, span }: NodeOf<'lendValues'>): Evaluate {
  const variant = binder.value<Borrow>(operands[0]);
  return (env) => {
    const borrow = new ValuesBorrow(variant(env), index);
    borrow.container(env.execution, span);
    env.execution.allocate(BORROW_BYTES, span);
    return borrow;
  };
}

export function entryAt(machine: Machine, table: Table, key: Value, { operands, span }: NodeOf<'entry'>): Entry {
  return table.find(machine, key, span) ?? missingKey(machine, key, operands[1].type, span);
}
