// What values count as against `memoryBytes`. docs/embedding.md gives the same figures to hosts.
import { heldIn, holdsInPlace, isPacked, type Type } from '../typed/index.js';

export const TEXT_BYTES = 64;
export const UNIT_BYTES = 2;
export const LIST_BYTES = 128;
/** The tags of an array, besides those that are listed. */
export const TAGS_BYTES = 128;
const STRUCT_BYTES = 32;
export const VARIANT_BYTES = 48;
export const TABLE_BYTES = 320;
export const ENTRY_BYTES = 112;
export const BORROW_BYTES = 64;
export const ENVIRONMENT_BYTES = 256;
/** A function value in the host's hands. */
export const CALLBACK_BYTES = 512;
/** A run or a call that can be set aside, besides its calls. */
export const TASK_BYTES = 2000;
/** What a call that is set aside takes besides its environment. */
export const FRAME_BYTES = 64;
/** A field, a variable, or an element that is not packed. */
export const SLOT_BYTES = 16;

export function textBytes(units: number): number {
  return TEXT_BYTES + UNIT_BYTES * units;
}

export function structBytes(fields: number): number {
  return STRUCT_BYTES + SLOT_BYTES * fields;
}

export function closureBytes(captured: number): number {
  return VARIANT_BYTES + structBytes(captured);
}

export function elementBytes(element: Type): number {
  if (!isPacked(element)) return SLOT_BYTES;
  if (element.kind !== 'number') return element.kind === 'boolean' ? 1 : 4;
  return element.name === 'u8' ? 1 : element.float || element.name === 'u32' ? 8 : 4;
}

const EMPTY_BYTES: Partial<Record<Type['kind'], number>> = { array: LIST_BYTES, map: TABLE_BYTES, set: TABLE_BYTES };

/** The bytes that making a default value, or a copy, of a type takes. */
export class Sizes {
  private readonly structs = new Map<Type, number>();

  constructor(private readonly purpose: 'default' | 'copy') {}

  of(type: Type): number {
    if (!holdsInPlace(type)) return (this.purpose === 'default' && EMPTY_BYTES[type.kind]) || 0;
    switch (type.kind) {
      case 'optional':
        return this.purpose === 'copy' ? this.of(type.inner) : 0;

      case 'fixed':
        return LIST_BYTES + (type.length && type.length * (elementBytes(type.inner) + this.of(type.inner)));

      case 'tuple':
      case 'struct': {
        const bytes =
          this.structs.get(type) ??
          heldIn(type).reduce((sum, part) => sum + this.of(part), structBytes(type.fields.length));
        this.structs.set(type, bytes);
        return bytes;
      }
    }
  }
}
