// The fields and elements that a float expression reads, all fetched into slots by one node. The arithmetic
// is then on slots alone, where it fuses further.
import type { Span } from '../../diagnostics/index.js';
import type { List, Struct } from '../../runtime/index.js';
import { I32, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT } from '../constants.js';
import type { Effect } from '../environment.js';
import { borrowSlot, slotOf } from './operands.js';
import { fuseFloatRead, inSlot } from './reads.js';

/** `holder[row][index + sign * offset].field`, where all but one of the steps may be left out. */
interface Fetch {
  readonly holder: number;
  readonly lent: Span | null;
  /** The slots of the indexes, or -1. */
  readonly row: number;
  readonly index: number;
  readonly offset: number;
  readonly sign: number;
  /** The number of the field, or -1. */
  readonly field: number;
  readonly to: number;
  /** The usual read, to raise the error for an index that is out of bounds. */
  readonly alone: Effect;
}

const MOST_NODES = 64;

/** Binds `node` with `bind`, after fetching its reads, if it has several and nothing else that could fail or write. */
export function gathered(binder: Binder, node: Node, bind: (node: Node) => Effect): Effect | undefined {
  const paths: Path[] = [];
  let dividesEarly = false;
  let hasDivided = false;
  const isSimple = (part: Node): boolean => {
    if (part.kind === 'field' || part.kind === 'element') {
      const path = pathOf(binder, part);
      dividesEarly ||= hasDivided && path !== undefined && (path.lent !== null || path.index >= 0);
      return path !== undefined && paths.push(path) > 0;
    }
    if (part.kind !== 'arithmetic' && part.kind !== 'negate') return slotOf(binder, part) !== undefined;
    const areSimple = part.operands.every(isSimple);
    hasDivided ||= part.kind === 'arithmetic' && (part.operator === '/' || part.operator === '%');
    return areSimple;
  };
  // A read that can fail must not get ahead of a division that can.
  if (binder.facts.size(node) > MOST_NODES || !isSimple(node) || paths.length < 2 || dividesEarly) return undefined;

  const fetches: Fetch[] = [];
  const onSlots = (part: Node): Node => {
    if (part.kind === 'arithmetic' || part.kind === 'negate')
      return { ...part, operands: part.operands.map(onSlots) } as Node;
    if (part.kind !== 'field' && part.kind !== 'element') return part;
    const variable = binder.layout.scratchFloat(fetches.length, binder.definition);
    const { holder, lent, row, index, offset, sign, field } = paths[fetches.length];
    const alone = fuseFloatRead(binder, part, RESULT) as Effect;
    // Spelt out, as objects made by spreading differ in shape, which makes every read of them slow.
    fetches.push({ holder, lent, row, index, offset, sign, field, to: binder.locate(variable).slot, alone });
    return { kind: 'variable', type: part.type, span: part.span, operands: [], variable };
  };
  return fetchThen(fetches, bind(onSlots(node)));
}

type Path = Omit<Fetch, 'to' | 'alone'>;

function pathOf(binder: Binder, read: NodeOf<'field' | 'element'>): Path | undefined {
  const field = read.kind === 'field' ? read.index : -1;
  const inner = read.kind === 'field' ? read.operands[0] : read;
  const [list, position] = inner.kind === 'element' ? inner.operands : [inner, undefined];
  const [source, rowPosition] = list.kind === 'element' ? list.operands : [list, undefined];
  const row = !rowPosition ? -1 : rowPosition.type === I32 ? slotOf(binder, rowPosition) : undefined;
  const lent = borrowSlot(binder, source);
  const holder = lent ?? slotOf(binder, source);
  const isSum =
    position?.kind === 'arithmetic' &&
    position.type === I32 &&
    (position.operator === '+' || position.operator === '-');
  const index = !position
    ? -1
    : position.type === I32
      ? slotOf(binder, isSum ? position.operands[0] : position)
      : undefined;
  const offset = isSum ? slotOf(binder, position.operands[1]) : 0;
  if (holder === undefined || row === undefined || index === undefined || offset === undefined) return undefined;
  return {
    holder,
    lent: lent === undefined ? null : source.span,
    row,
    index,
    offset,
    sign: !isSum ? 0 : position.operator === '+' ? 1 : -1,
    field,
  };
}

function fetchThen(fetches: readonly Fetch[], compute: Effect): Effect {
  return (env) => {
    const { floats } = env;
    const values = env.values as number[];
    for (let next = 0; next < fetches.length; next++) {
      const fetch = fetches[next];
      let source = inSlot(env, fetch.holder, fetch.lent);
      if (fetch.row >= 0) {
        const row = values[fetch.row];
        if (row < 0 || row >= (source as List).length) fetch.alone(env);
        source = ((source as List).items as List[])[row];
      }
      if (fetch.index >= 0) {
        const list = source as List;
        const { sign } = fetch;
        const index =
          sign === 0
            ? values[fetch.index]
            : sign > 0
              ? values[fetch.index] + values[fetch.offset]
              : values[fetch.index] - values[fetch.offset];
        if (index < 0 || index >= list.length) fetch.alone(env);
        if (fetch.field < 0) {
          floats[fetch.to] = (list.items as Float64Array)[index];
          continue;
        }
        source = (list.items as Struct)[index];
      }
      floats[fetch.to] = (source as Struct)[fetch.field] as number;
    }
    return compute(env);
  };
}
