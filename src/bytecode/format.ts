// The fixed numbers of the file format, which docs/bytecode.md describes. None is ever changed or reused.
import {
  BOOLEAN,
  CHAR,
  F32,
  F64,
  I16,
  I32,
  I64,
  I8,
  STRING,
  type Type,
  U16,
  U32,
  U64,
  U8,
  VOID,
} from '../typed/index.js';

export const FORMAT_VERSION = 1;

export const SECTIONS = { constants: 1, types: 2, imports: 3, functions: 4, code: 5, positions: 6 } as const;
/** These come after the others, and only where they are needed. A reader may skip any that it does not know. */
export const OPTIONAL_SECTIONS = { saved: 64, starts: 65 } as const;
export const FIRST_OPTIONAL_SECTION = 64;
export const CONSTANT_TAGS = { string: 0, natural: 1, negative: 2, float: 3 } as const;
export const IMPORT_TAGS = { builtin: 0, host: 1 } as const;

/** The types with no parts. The tag of each is its index. */
export const SIMPLE_TYPES: readonly Type[] = [
  VOID,
  BOOLEAN,
  CHAR,
  STRING,
  I8,
  I16,
  I32,
  I64,
  U8,
  U16,
  U32,
  U64,
  F32,
  F64,
];
export const TYPE_TAGS = {
  optional: 32,
  array: 33,
  fixed: 34,
  borrow: 35,
  mutableBorrow: 36,
  struct: 37,
  tuple: 38,
  enum: 39,
  box: 40,
  set: 41,
  map: 42,
  function: 43,
  handle: 44,
  hostStruct: 45,
  hostEnum: 46,
} as const;
