// The fixed numbers of a snapshot, which docs/saving-formats.md describes. None is ever changed or reused.
import { fail } from '../../../diagnostics/index.js';
import type { Hold, Stop } from '../../../evaluate/index.js';
import { type Node, STRING, type Type } from '../../../typed/index.js';
import type { Arrival } from '../../tasks/arrival.js';

export const SNAPSHOT_MAGIC: readonly number[] = [0x89, 0x52, 0x53, 0x4e, 0x41, 0x50];
export const SNAPSHOT_VERSION = 2;

export const ROLES = ['value', 'place', 'old', 'walk'] as const;
export const ARRIVALS = ['result', 'again', 'thrown', 'fault', 'exit'] as const;
export const TASK_LIMITS = ['steps', 'timeMs', 'callDepth', 'outputBytes'] as const;
export const BORROW_KINDS = [
  'variable',
  'temporary',
  'element',
  'entry',
  'field',
  'content',
  'values',
  'captured',
  'fallback',
  'follow',
  'pick',
] as const;

/** The call that gave a borrow to a closure. The frames have the numbers after these. */
export const ACTIVATIONS = { ended: 0, topLevel: 1 } as const;

/** Earliest first. */
export function holdsAt({ holds }: Stop): Hold[] {
  const all: Hold[] = [];
  for (let hold = holds; hold; hold = hold.earlier) if (hold.variable.type.kind !== 'void') all.push(hold);
  return all.reverse();
}

/** The types of the values that go with an arrival at a call. */
export function typesOfArrival(kind: Arrival['kind'], call: Node): readonly Type[] {
  if (kind === 'again') return call.kind === 'host' ? call.host.params : [];
  return kind === 'result' ? [call.type] : kind === 'exit' ? [] : [STRING, STRING];
}

export function damaged(reason: string): never {
  fail({ kind: 'savedDamaged', message: `this snapshot is damaged: ${reason}` });
}
