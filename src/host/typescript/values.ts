// The TypeScript types of values, from the trees of their Reid types. `Types` is a `Scope`.
import type { HostTypes, ScriptFunction, Unchecked } from './public.js';
import type { Member } from './syntax.js';

type Primitives = Record<'i8' | 'i16' | 'i32' | 'u8' | 'u16' | 'u32' | 'f32' | 'f64' | 'float', number> &
  Record<'i64' | 'u64' | 'int' | 'uint', bigint> &
  Record<'string' | 'String' | 'str' | 'char', string> &
  Record<'boolean' | 'bool', boolean>;

/** A host's types by their names. Each is worked out only when it is needed, so they can lead to one another. */
export type Scope<Declared> = {
  [Each in Declared as Each extends Member<infer Name extends string> ? Name : never]: Each extends Member<
    string,
    infer Tree
  >
    ? Named<Tree, Declared>
    : never;
};

/** With no `infer`, which would work out all of a type that may hold itself. */
type Lookup<Types, Name, Side, Otherwise> = Name extends keyof Types
  ? Types[Name][Side & keyof Types[Name]]
  : Otherwise;

interface Named<Tree, Declared> {
  got: Tree extends { handle: true } ? Unchecked : Got<Tree, Scope<Declared>>;
  given: Tree extends { handle: true } ? object : Given<Tree, Scope<Declared>>;
}

/** As the host gets it. */
export type Got<Tree, Types> = Tree extends keyof Primitives
  ? Primitives[Tree]
  : Tree extends keyof HostTypes
    ? HostTypes[Tree]
    : Tree extends string
      ? Lookup<Types, Tree, 'got', Unchecked>
      : Tree extends { optional: infer Inner }
        ? Got<Inner, Types> | null
        : Tree extends { array: infer Inner }
          ? Got<Inner, Types>[]
          : Tree extends { tuple: infer Parts }
            ? AllGot<Parts, Types>
            : Tree extends { collection: [infer Key, infer Item] }
              ? Map<Got<Key, Types>, Got<Item, Types>>
              : Tree extends { collection: [infer Key] }
                ? Set<Got<Key, Types>>
                : Tree extends { fields: infer Fields extends Member }
                  ? { [Field in Fields as Field[0]]: Got<Field[1], Types> }
                  : Tree extends { variants: infer Variants extends Member }
                    ? [Variants[1]] extends [null]
                      ? Variants[0]
                      : VariantGot<Variants, Types>
                    : Callback<Tree, Types, void>;

/** As the host may give it. A typed array will do for an array, but a string will not. */
export type Given<Tree, Types> = Tree extends keyof Primitives
  ? Primitives[Tree] | (Primitives[Tree] extends bigint ? number : never)
  : Tree extends keyof HostTypes
    ? HostTypes[Tree]
    : Tree extends string
      ? Lookup<Types, Tree, 'given', unknown>
      : Tree extends { optional: infer Inner }
        ? Given<Inner, Types> | null | undefined
        : Tree extends { array: infer Inner }
          ? Items<Inner, Types>
          : Tree extends { tuple: infer Parts }
            ? Readonly<AllGiven<Parts, Types>>
            : Tree extends { collection: [infer Key, infer Item] }
              ? ReadonlyMap<Given<Key, Types>, Given<Item, Types>>
              : Tree extends { collection: [infer Key] }
                ? ReadonlySet<Given<Key, Types>>
                : Tree extends { fields: infer Fields extends Member }
                  ? StructGiven<Fields, Types>
                  : Tree extends { variants: infer Variants extends Member }
                    ? [Variants[1]] extends [null]
                      ? Variants[0]
                      : VariantGiven<Variants, Types>
                    : Callback<Tree, Types, unknown>;

export type AllGot<Trees, Types> = { [Index in keyof Trees]: Got<Trees[Index], Types> };
export type AllGiven<Trees, Types> = { [Index in keyof Trees]: Given<Trees[Index], Types> };

type Items<Inner, Types> = ArrayLike<Given<Inner, Types>> & object;

type Callback<Tree, Types, Otherwise> = Tree extends { params: infer Params extends unknown[]; result: infer Result }
  ? ScriptFunction<AllGiven<Params, Types>, Got<Result, Types>>
  : Otherwise;

type MayBeLeftOut = Member<string, unknown, true> | Member<string, { optional: unknown }>;

type StructGiven<Fields extends Member, Types> = {
  readonly [Field in Exclude<Fields, MayBeLeftOut> as Field[0]]: Given<Field[1], Types>;
} & { readonly [Field in Extract<Fields, MayBeLeftOut> as Field[0]]?: Given<Field[1], Types> | undefined } & NoPromise;

/** A number or a Promise would pass for a struct whose fields may all be left out. */
type NoPromise = object & { readonly [Symbol.toStringTag]?: never };

type VariantGot<Variant, Types> =
  Variant extends Member<infer Tag, infer Tree>
    ? Tree extends null
      ? { tag: Tag }
      : { tag: Tag; value: Got<Tree, Types> }
    : never;

type VariantGiven<Variant, Types> =
  Variant extends Member<infer Tag, infer Tree>
    ? Tree extends null
      ? { readonly tag: Tag }
      : { readonly tag: Tag; readonly value: Given<Tree, Types> }
    : never;
