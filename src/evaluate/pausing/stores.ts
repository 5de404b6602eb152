// Finds a place before a stop, so that it can be written or lent afterwards as if there had been none.
import type { Span } from '../../diagnostics/index.js';
import { concatenate, type Table, type Text } from '../../runtime/index.js';
import { isPart, isPlace, type Node, type NodeOf, type Type, VOID } from '../../typed/index.js';
import { ALLOCATES, DISTURBS } from '../facts.js';
import { bindConcat } from '../plain/operators.js';
import { bindBorrow } from '../plain/places.js';
import { bindTarget, isAppending, spanOfTarget } from '../plain/stores.js';
import { prebound } from '../prebound.js';
import type { Lowered } from './lowering.js';
import type { Target } from './stops.js';

export function addStore(
  lowered: Lowered,
  node: NodeOf<'assign' | 'update' | 'step'>,
  target: Target | undefined,
): void {
  const place = found(lowered, node.operands[0]);
  const { span } = node;
  const [, right] = node.operands;
  if (node.kind === 'step' || !right || !lowered.stopsIn(right))
    return lowered.push({ ...node, operands: right ? [place, right] : [place] } as Node, target);
  const assign = (value: Node): Node => ({ kind: 'assign', type: VOID, span, operands: [place, value] });
  if (node.kind === 'assign') {
    if (!isAppending(node)) return lowered.push(assign(lowered.hold(right)));
    const parts = lowered.withOperandsHeld(right as NodeOf<'concat'>);
    return lowered.push(
      assign(
        prebound(right.type, span, lowered.binder.facts.effectsOf(parts), (binder) => bindConcat(binder, parts, true)),
      ),
    );
  }
  const { type } = place;
  const old = lowered.holdAs({ origin: node, role: 'old' }, type, () => oldValue(lowered.temporaries.peeking(place)));
  const operands: [Node, Node] = [old, lowered.hold(right)];
  if (type.kind === 'string') return lowered.push(assign(appended(operands, span)));
  const sum: Node = { kind: 'arithmetic', type, span, operands, operator: node.operator };
  const looksUpOnce = place.kind === 'entry' && !lowered.binder.facts.has(right, DISTURBS);
  lowered.push(looksUpOnce ? storeInEntry(place, sum) : assign(sum));
}

/** A missing key reads as the default. */
function oldValue(place: Node): Node {
  if (place.kind !== 'entry') return place;
  return prebound(place.type, place.span, ALLOCATES, (binder) => {
    const { holder, key, read } = bindTarget(binder, place, []);
    return (env) => read(env, holder(env), key(env));
  });
}

function appended(operands: [Node, Node], span: Span): Node {
  const { type } = operands[1];
  return prebound(operands[0].type, span, ALLOCATES, (binder) =>
    binder.withOperands({ operands, span }, ([head, tail]) =>
      binder.make(
        { head, tail, type, span, concatenate },
        ({ head, tail, type, span, concatenate }) =>
          (env) =>
            concatenate(env.execution, head(env) as Text, tail(env), type, span),
      ),
    ),
  );
}

/** It takes the steps of `bindEntryUpdate`, which does not look again for a key that it has found. */
function storeInEntry({ operands, span }: NodeOf<'entry'>, sum: Node): Node {
  return prebound(VOID, span, ALLOCATES | DISTURBS, (binder) => {
    const [map, key, value] = [...operands, sum].map((each) => binder.value(each));
    return (env) => {
      const { execution } = env;
      const [table, sought, result] = [map(env) as Table, key(env), value(env)];
      const { steps } = execution;
      if (!table.set(execution, sought, result, span)) execution.refund(execution.steps - steps);
      return undefined;
    };
  });
}

/** A variable, or a field of one, is found as well later as now. */
function isStatic(place: Node): boolean {
  return place.kind === 'variable' || (place.kind === 'field' && isStatic(place.operands[0]));
}

/** The target of a store, with all that leads to it evaluated. It follows `bindTarget`. */
function found(lowered: Lowered, place: Node): Node {
  if (isStatic(place)) return place;
  if (place.kind === 'deref' || place.kind === 'content') return behind(lowered, place, place.span, true);
  const [outer, ...index] = place.operands as Node[];
  const holder = isPart(place) ? behind(lowered, outer, spanOfTarget(place), true) : lowered.hold(outer);
  return { ...place, operands: [holder, ...index.map((each) => lowered.hold(each))] } as Node;
}

function borrowType(place: Node): Type {
  return { kind: 'borrow', inner: place.type, mutable: true };
}

/** The place, by way of a borrow that is made now. */
function behind(lowered: Lowered, place: Node, span: Span, staysInArray: boolean): Node {
  if (isStatic(place)) return place;
  const borrow =
    place.kind === 'deref'
      ? lowered.hold(place.operands[0])
      : lowered.holdAs({ origin: place, role: 'place' }, borrowType(place), () =>
          lent(lowered, place, span, staysInArray),
        );
  return { kind: 'deref', type: place.type, span, operands: [borrow] };
}

/** A borrow of the place that has no stop in it. It follows `bindBorrow`. */
export function lent(lowered: Lowered, place: Node, span: Span, staysInArray: boolean): Node {
  const borrowOf = (operand: Node): Node => ({ kind: 'borrow', type: borrowType(place), span, operands: [operand] });
  if (!lowered.stopsIn(place) && !staysInArray) return borrowOf(place);
  if (place.kind === 'deref') return lowered.hold(place.operands[0]);
  if (isStatic(place)) return borrowOf(place);
  // In a block, so that it is no place.
  if (!isPlace(place)) return borrowOf({ kind: 'block', type: place.type, span, operands: [lowered.hold(place)] });
  if (!lowered.stopsIn(place))
    return prebound(borrowType(place), span, lowered.binder.facts.effectsOf(place) | ALLOCATES, (binder) =>
      bindBorrow(binder, place, span, true),
    );
  const [outer, ...index] = place.operands as Node[];
  const isRoot = !isPart(place) && (staysInArray || outer.type.kind === 'box');
  const holder = isRoot ? lowered.hold(outer) : behind(lowered, outer, span, staysInArray);
  const ready = { ...place, operands: [holder, ...index.map((each) => lowered.hold(each))] } as Node;
  return isRoot
    ? prebound(borrowType(place), span, ALLOCATES, (binder) => bindBorrow(binder, ready, span, true))
    : borrowOf(ready);
}
