// The TypeScript types of a host function, worked out from the text of its signature.

/**
 * The host's own types by their Reid names. Add to it with `declare module 'reid-lang'`. Others are not checked.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is there to be added to
export interface HostTypes {}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- with `unknown`, no host could use its own objects
export type Unchecked = any;

/** The `context` of a run, which is `this` in a host function. Its type is that of `this` in `HostTypes`. */
export type HostContext = HostTypes extends { this: infer Context } ? Context : Unchecked;

/** A function of the script's, as the host gets it. */
export interface ScriptFunction<Params extends unknown[] = unknown[], Result = unknown> {
  /** Gives `undefined` if the script calls `exit`. */
  (...args: Params): Result;
  /** For one that may have to wait. */
  callAsync(...args: Params): Promise<Result>;
  /** Makes it last beyond the call that it was passed to. Until `release`, what it holds counts as the script's memory. */
  keep(): this;
  release(): void;
  /** For `instance.callback`, also in an instance that is restored from a snapshot. */
  readonly id: number;
}

/** A type as the host gets it, as the host may give it, and the text that is left after it. */
type Parsed<Got, Given, Rest extends string> = [got: Got, given: Given, rest: Rest];

type Trim<Text extends string> = Text extends `${' ' | '\n' | '\t' | '\r'}${infer Rest}` ? Trim<Rest> : Text;
type Boundary = ' ' | '\n' | '\t' | '\r' | ',' | '(' | ')' | '[' | ']' | '<' | '>' | '?' | ';' | ':';

type Word<Text extends string, Read extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? First extends Boundary
    ? [Read, Trim<Text>]
    : Word<Rest, `${Read}${First}`>
  : [Read, ''];

type OfName<Name extends string, Rest extends string> = Name extends
  'i8' | 'i16' | 'i32' | 'u8' | 'u16' | 'u32' | 'f32' | 'f64' | 'float'
  ? Parsed<number, number, Rest>
  : Name extends 'i64' | 'u64' | 'int' | 'uint'
    ? Parsed<bigint, bigint | number, Rest>
    : Name extends 'string' | 'String' | 'str' | 'char'
      ? Parsed<string, string, Rest>
      : Name extends 'boolean' | 'bool'
        ? Parsed<boolean, boolean, Rest>
        : Name extends keyof HostTypes
          ? Parsed<HostTypes[Name], HostTypes[Name], Rest>
          : Parsed<Unchecked, unknown, Rest>;

/** A typed array will do for an array, but a string will not. */
type ArrayOf<Item> = ArrayLike<Item> & object;

type Suffixed<Inner> =
  Inner extends Parsed<infer Got, infer Given, infer Text>
    ? Trim<Text> extends `?${infer Rest}`
      ? Suffixed<Parsed<Got | null, Given | null | undefined, Rest>>
      : Trim<Text> extends `[]${infer Rest}`
        ? Suffixed<Parsed<Got[], ArrayOf<Given>, Rest>>
        : Parsed<Got, Given, Trim<Text>>
    : never;

type Whole<Text extends string> = Suffixed<Atom<Trim<Text>>>;

type Atom<Text extends string> = Text extends `@${infer Rest}`
  ? Atom<Trim<Rest>>
  : Text extends `[${infer Rest}`
    ? Bracketed<Whole<Rest>>
    : Text extends `(${infer Rest}`
      ? Grouped<Listed<Rest>>
      : Text extends `fn(${infer Rest}`
        ? FunctionOf<Listed<Rest>>
        : Text extends `${'Map' | 'Set'}<${infer Rest}`
          ? Collection<Listed<Rest>>
          : Word<Text> extends [infer Name extends string, infer Rest extends string]
            ? OfName<Name, Rest>
            : never;

/** Types up to a closing bracket. Each may have a name before it, and `self` alone is of the type `Owner`. */
type Listed<Text extends string, Owner extends string = '', Got extends unknown[] = [], Given extends unknown[] = []> =
  Trim<Text> extends `${')' | '>'}${infer Rest}`
    ? Parsed<Got, Given, Rest>
    : Trim<Text> extends `,${infer Rest}`
      ? Listed<Rest, Owner, Got, Given>
      : Item<Trim<Text>, Owner> extends Parsed<infer OneGot, infer OneGiven, infer Rest>
        ? Rest extends `${',' | ')' | '>'}${string}`
          ? Listed<Rest, Owner, [...Got, OneGot], [...Given, OneGiven]>
          : Parsed<never[], never[], ''>
        : never;

type Item<Text extends string, Owner extends string> =
  Word<Text> extends [string, `:${infer Rest}`]
    ? Whole<Rest>
    : Word<Text> extends ['self', infer Rest extends string]
      ? OfName<Owner, Rest>
      : Whole<Text>;

type Bracketed<Element> =
  Element extends Parsed<infer Got, infer Given, `${string}]${infer Rest}`>
    ? Parsed<Got[], ArrayOf<Given>, Rest>
    : never;

type Grouped<Parts> =
  Parts extends Parsed<[], [], infer Rest>
    ? Parsed<void, unknown, Rest>
    : Parts extends Parsed<[infer Got], [infer Given], infer Rest>
      ? Parsed<Got, Given, Rest>
      : Parts extends Parsed<infer Got, infer Given, infer Rest>
        ? Parsed<Got, Readonly<Given>, Rest>
        : never;

type Collection<Parts> =
  Parts extends Parsed<[infer Key, infer Got], [infer GivenKey, infer Given], infer Rest>
    ? Parsed<Map<Key, Got>, ReadonlyMap<GivenKey, Given>, Rest>
    : Parts extends Parsed<[infer Key], [infer GivenKey], infer Rest>
      ? Parsed<Set<Key>, ReadonlySet<GivenKey>, Rest>
      : never;

type Result<Text extends string> = Trim<Text> extends `->${infer Rest}` ? Whole<Rest> : Parsed<void, unknown, Text>;

type FunctionOf<Params> =
  Params extends Parsed<unknown, infer Given extends unknown[], infer After>
    ? Result<After> extends Parsed<infer Got, unknown, infer Rest>
      ? Parsed<ScriptFunction<Given, Got>, ScriptFunction<Given, Got>, Rest>
      : never
    : never;

type OwnerIn<Head extends string> = Head extends `${infer Owner}::${string}`
  ? Owner extends `async ${infer Name}`
    ? Trim<Name>
    : Trim<Owner>
  : '';

/** The JavaScript function for a signature. */
export type HostImplementation<Signature extends string> = Signature extends `${infer Head}(${infer Params}`
  ? Listed<Params, OwnerIn<Head>> extends Parsed<infer Got extends unknown[], unknown, infer After>
    ? Result<After> extends Parsed<unknown, infer Given, string>
      ? (this: HostContext, ...args: Got) => Trim<Head> extends `async ${string}` ? Given | PromiseLike<Given> : Given
      : never
    : never
  : (...args: never[]) => unknown;
