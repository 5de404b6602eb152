// The TypeScript types that a host meets. Most are worked out from the text of its declarations.
import type { Declarations, Parsed, Signature, Type } from './syntax.js';
import type { AllGiven, AllGot, Given, Got, Scope } from './values.js';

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

/** The JavaScript function for a signature. */
export type HostImplementation<Text extends string, Types = unknown> = Text extends `${string}(${string}`
  ? Signature<Text> extends { params: infer Params extends unknown[]; result: infer Result; isAsync: infer IsAsync }
    ? (
        this: HostContext,
        ...args: AllGot<Params, Types>
      ) => IsAsync extends true
        ? Returned<Result, Types> | PromiseLike<Returned<Result, Types>>
        : Returned<Result, Types>
    : never
  : (...args: never[]) => unknown;

/**
 * TypeScript reads a function with no parameters before it knows `Types`, and would widen `'North'` to a string and
 * `[1, 'a']` to an array. Until then it goes by `Literal`, and after that the second half is `never`.
 */
type Returned<Result, Types> = Given<Result, Types> | ([Types] extends [never] ? Literal : never);
type Literal = '' | [Literal] | Literal[] | { [field: string]: Literal };

/** What a host with `typed: true` has declared. The `Api` of any other is `unknown`. */
export interface HostApi<Types extends string, Expects extends string> {
  readonly types: Scope<Declarations<Types>>;
  readonly expects: Signature<Expects>;
}

export type TypesIn<Api> = Api extends { types: infer Types } ? Types : unknown;

type Expected<Api, Name> = Api extends { expects: infer All } ? Extract<All, { name: Name }> : never;

export type FunctionName<Api> = Api extends { expects: { name: infer Name extends string } } ? Name : string;

export type ArgumentsOf<Api, Name> = unknown extends Api
  ? unknown[]
  : Expected<Api, Name> extends { params: infer Params extends unknown[] }
    ? AllGiven<Params, TypesIn<Api>>
    : never;

export type ResultOf<Api, Name> = unknown extends Api
  ? unknown
  : Expected<Api, Name> extends { result: infer Result }
    ? Got<Result, TypesIn<Api>>
    : never;

type TreeOf<Text> = string extends Text
  ? ''
  : Text extends string
    ? Type<Text> extends Parsed<infer Tree, string>
      ? Tree
      : ''
    : '';

/** A value of some Reid type as the host gets it: `HostValue<typeof game, 'Stats[]'>`. */
export type HostValue<Host extends { readonly api?: unknown }, Text extends string> = Got<
  TreeOf<Text>,
  TypesIn<NonNullable<Host['api']>>
>;

export type FormulaValues<Variables, Api> = {
  readonly [Name in keyof Variables]?: Given<TreeOf<Variables[Name]>, TypesIn<Api>>;
};

export type FormulaResult<Text, Api> = string extends Text ? unknown : Got<TreeOf<Text>, TypesIn<Api>>;

export interface SavedData {
  version: number;
  variables: Record<string, unknown>;
  /** What `{ "$ref": index }` stands for. */
  shared: unknown[];
}
