// The fixed limits. docs/errors.md lists them for users.

/** UTF-8 bytes in one source file. */
export const MAX_SOURCE_BYTES = 4 * 1024 * 1024;
/** Levels of brackets, prefix operators, types within types, and imports within imports. */
export const MAX_NESTING = 100;
/** Parts of one type when it is written out. Tuples of tuples would otherwise double with each line. */
export const MAX_TYPE_PARTS = 500;
/** Type parameters in one list. */
export const MAX_TYPE_PARAMETERS = 32;

/** Instances of generic functions and types, for each MiB of source or less. A variant's values count as one. */
export const MAX_INSTANCES_PER_MIB = 20_000;

/** Comparisons of patterns in finding what one `match` misses. */
export const MAX_MATCH_WORK = 5_000_000;
/** Entries in a map or a set. */
export const MAX_MAP_SIZE = 2 ** 24;
/** Characters in a name or a number. */
export const MAX_TOKEN_LENGTH = 1_000;
/** Tokens in one statement, not counting its long blocks and lists. Bounds what Ohm holds at once. */
export const MAX_STATEMENT_TOKENS = 50_000;
/** Height of a typed tree, where a chain of built-in operators is one level. Bounds recursion over it. */
export const MAX_TREE_HEIGHT = 1_200;
/** Errors, and warnings, reported from one compilation. */
export const MAX_REPORTED_PROBLEMS = 1_000;
/** Characters that those errors, and those warnings, take together when they are shown. */
export const MAX_REPORTED_TEXT = 500_000;
/** Characters in a message, a note or a help, and in one name or type within it. */
export const MAX_MESSAGE_LENGTH = 2_400;
export const MAX_QUOTED_LENGTH = 120;
/** Comparisons of types and the like in one compilation. Ordinary code needs a few for each byte. */
export const MAX_COMPILE_WORK = { base: 20_000_000, perByte: 100 } as const;
/** Comparisons of letters for "did you mean". Past this, errors come without one. */
export const MAX_SUGGESTION_WORK = { base: 2_000_000, perByte: 20 } as const;

/** Uses of possible copies, and branches, for each MiB of source or less. With more, no lost change is reported. */
export const MAX_FOLLOWED_USES_PER_MIB = 60_000;
/** Steps of the search for where a changed copy is handed on. Past this, no more lost changes are reported. */
export const MAX_LIVENESS_WORK = { base: 1_000_000, perByte: 2 } as const;
/** Syntax errors that are mended in one statement. With one more, the rest of it is skipped. */
export const MAX_REPAIRS = 12;
/** The estimated memory of compiling, for each MiB of source or less. */
export const MAX_COMPILE_BYTES_PER_MIB = 170_000_000;
/** The estimated memory of a host's program once it is bound, likewise. */
export const MAX_PROGRAM_BYTES_PER_MIB = 190_000_000;
/** Elements in an array of booleans, chars, or numbers other than 64-bit integers. */
export const MAX_PACKED_ARRAY_LENGTH = 2 ** 28;
/** Elements in any other array. V8 makes longer ones slow, and ends the process not far beyond. */
export const MAX_ARRAY_LENGTH = 2 ** 25;
/** UTF-16 units in a string: about half of what V8 allows. */
export const MAX_STRING_LENGTH = 2 ** 28;
/** Bytes in a bytecode file. */
export const MAX_BYTECODE_BYTES = 32 * 1024 * 1024;
/** Bytes in the file of `reid --state`, which is read as one string. */
export const MAX_STATE_BYTES = 256 * 1024 * 1024;
/** The estimated bytes of saved variables as JavaScript's data: twice the limit of memory, but within these. */
export const MAX_SAVED_BYTES = { least: 128_000_000, most: 1_000_000_000 } as const;
/** Bytes in a snapshot. */
export const MAX_SNAPSHOT_BYTES = 1024 * 1024 * 1024;
/** Literals in the value of one of a host's constants or defaults, with those that it names written out. */
export const MAX_HOST_VALUE_PARTS = 100_000;
