// Finds a place before a wait, so that it can be written or lent afterwards as if there had been none.
import { callBuiltin } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import { BOOLEAN, Builder, isPart, isPlace, type Node, type NodeOf, VOID } from '../../typed/index.js';
import type { Sequence } from './sequence.js';

/** Adds the steps that may wait, and gives the node that is left. */
export function withPlaceFound(sequence: Sequence, node: NodeOf<'assign' | 'update' | 'step' | 'borrow'>): Node {
  if (node.kind === 'borrow') return lent(sequence, node.operands[0], node.span, false);
  const place = found(sequence, node.operands[0]);
  if (node.kind === 'step') return { ...node, operands: [place] };
  if (!sequence.waits(node.operands[1])) return { ...node, operands: [place, node.operands[1]] };
  if (node.kind === 'assign') return { ...node, operands: [place, sequence.hold(node.operands[1])] };
  const { type } = place;
  const { span, operator } = node;
  const operands: [Node, Node] = [sequence.hold(oldValue(sequence, place)), sequence.hold(node.operands[1])];
  const value: Node =
    type.kind === 'string'
      ? { kind: 'concat', type, span, operands }
      : { kind: 'arithmetic', type, span, operands, operator };
  return { kind: 'assign', type: VOID, span, operands: [place, value] };
}

/** A missing key reads as the default. */
function oldValue({ binder }: Sequence, place: Node): Node {
  if (place.kind !== 'entry') return place;
  const build = new Builder(binder.definition, place.span);
  return build.if(
    [callBuiltin(build, 'contains', place.operands, BOOLEAN), place, build.default(place.type)],
    place.type,
  );
}

/** The target of a store, with all that leads to it evaluated. It follows `bindTarget`. */
function found(sequence: Sequence, place: Node): Node {
  if (place.kind === 'variable') return place;
  if (place.kind === 'deref' || place.kind === 'content') return behind(sequence, place, place.span, true);
  const [outer, ...index] = place.operands as Node[];
  const holder = isPart(place) ? behind(sequence, outer, place.span, true) : sequence.hold(outer);
  return { ...place, operands: [holder, ...index.map((each) => sequence.hold(each))] } as Node;
}

/** The place, by way of a borrow that is made now. */
function behind(sequence: Sequence, place: Node, span: Span, staysInArray: boolean): Node {
  return {
    kind: 'deref',
    type: place.type,
    span,
    operands: [sequence.hold(lent(sequence, place, span, staysInArray))],
  };
}

/** A borrow of the place that need not wait. It follows `bindBorrow`. */
function lent(sequence: Sequence, place: Node, span: Span, staysInArray: boolean): Node {
  if (place.kind === 'deref') return sequence.hold(place.operands[0]);
  const borrowOf = (operand: Node): Node => ({
    kind: 'borrow',
    type: { kind: 'borrow', inner: place.type, mutable: true },
    span,
    operands: [operand],
  });
  if (place.kind === 'variable') return borrowOf(place);
  // In a block, so that it is no place.
  if (!isPlace(place)) return borrowOf({ kind: 'block', type: place.type, span, operands: [sequence.hold(place)] });
  const [outer, ...index] = place.operands as Node[];
  const isRoot = !isPart(place) && (staysInArray || outer.type.kind === 'box');
  const holder = isRoot ? sequence.hold(outer) : behind(sequence, outer, span, staysInArray);
  return borrowOf({ ...place, operands: [holder, ...index.map((each) => sequence.hold(each))] } as Node);
}
