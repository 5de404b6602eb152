// Parses Reid's types and a host's declarations within TypeScript's own types.

/** A tree, and the text that is left after it. */
export type Parsed<Tree, Rest extends string> = [tree: Tree, rest: Rest];

/** Drops spaces and comments at the start. */
export type Trim<Text extends string> = Text extends `    ${infer Rest}`
  ? Trim<Rest>
  : Text extends `${' ' | '\n' | '\t' | '\r'}${infer Rest}`
    ? Trim<Rest>
    : Text extends `//${infer Comment}`
      ? Trim<After<Comment, '\n'>>
      : Text extends `/*${infer Comment}`
        ? Trim<After<Comment, '*/'>>
        : Text;

type After<Text extends string, End extends string> = Text extends `${string}${End}${infer Rest}` ? Rest : '';

type Punctuation = ',' | '(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' | '?' | ';' | ':' | '=' | '/';

type Letters<Text extends string, Read extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? First extends Punctuation | ' ' | '\t' | '\r'
    ? Read
    : Letters<Rest, `${Read}${First}`>
  : Read;

/** It goes through one line only, as each step makes a copy of the text. */
type Word<Text extends string> =
  Letters<Text extends `${infer Line}\n${string}` ? Line : Text> extends infer Name extends string
    ? Text extends `${Name}${infer Rest}`
      ? Parsed<Name, Trim<Rest>>
      : Parsed<'', ''>
    : never;

/** What follows a constant or a default. */
type PastValue<Text extends string, Open extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? First extends '"' | "'"
    ? PastValue<PastQuote<Rest, First>, Open>
    : First extends '(' | '[' | '{'
      ? PastValue<Trim<Rest>, `.${Open}`>
      : [First, Open] extends [',' | ';' | ')' | ']' | '}', '']
        ? Text
        : PastValue<Trim<Rest>, [First, Open] extends [')' | ']' | '}', `.${infer Outer}`] ? Outer : Open>
  : '';

type PastQuote<Text extends string, Quote extends string> = Text extends `${infer Inside}${Quote}${infer Rest}`
  ? Inside extends `${string}\\${string}`
    ? PastQuote<After<Text, '\\'> extends `${string}${infer Escaped}` ? Escaped : '', Quote>
    : Rest
  : '';

export type Type<Text extends string> = Suffixed<Atom<Trim<Text>>>;

type Suffixed<Inner> =
  Inner extends Parsed<infer Tree, infer Text>
    ? Trim<Text> extends `?${infer Rest}`
      ? Suffixed<Parsed<{ optional: Tree }, Rest>>
      : Trim<Text> extends `[]${infer Rest}`
        ? Suffixed<Parsed<{ array: Tree }, Rest>>
        : Parsed<Tree, Trim<Text>>
    : never;

/** The tree of a name is that name, and a box is its content. */
type Atom<Text extends string> = Text extends `@${infer Rest}`
  ? Atom<Trim<Rest>>
  : Text extends `[${infer Inside}`
    ? Type<Inside> extends Parsed<infer Element, infer Rest>
      ? Parsed<{ array: Element }, After<Rest, ']'>>
      : never
    : Text extends `(${infer Rest}`
      ? Grouped<List<Rest>>
      : Text extends `fn(${infer Rest}`
        ? WithResult<List<Rest>>
        : Text extends `${'Map' | 'Set'}<${infer Inside}`
          ? List<Inside> extends Parsed<infer Parts, infer Rest>
            ? Parsed<{ collection: Parts }, Rest>
            : never
          : Word<Text>;

type Grouped<Parts> =
  Parts extends Parsed<infer Trees, infer Rest>
    ? Parsed<Trees extends [] ? { void: true } : Trees extends [infer Only] ? Only : { tuple: Trees }, Rest>
    : never;

type WithResult<Params> =
  Params extends Parsed<infer Trees, infer Text>
    ? (Trim<Text> extends `->${infer Result}` ? Type<Result> : Parsed<{ void: true }, Text>) extends Parsed<
        infer Result,
        infer Rest
      >
      ? Parsed<{ params: Trees; result: Result }, Rest>
      : never
    : never;

/** Types up to a closing bracket. Each may have a name and a default, and `self` alone is of the type `Owner`. */
type List<Text extends string, Owner = '', Trees extends unknown[] = []> =
  Trim<Text> extends `${')' | '>'}${infer Rest}`
    ? Parsed<Trees, Rest>
    : Trim<Text> extends `,${infer Rest}`
      ? List<Rest, Owner, Trees>
      : Item<Trim<Text>, Owner> extends Parsed<infer Tree, infer Rest>
        ? Rest extends `${',' | ')' | '>' | '='}${string}`
          ? List<Rest extends `=${string}` ? PastValue<Rest> : Rest, Owner, [...Trees, Tree]>
          : Parsed<never[], ''>
        : never;

type Item<Text extends string, Owner> =
  Word<Text> extends Parsed<string, `:${infer Rest}`>
    ? Type<Rest>
    : Word<Text> extends Parsed<'self', infer Rest>
      ? Parsed<Owner, Rest>
      : Type<Text>;

type WithoutAsync<Head extends string> = Trim<Head> extends `async ${infer Rest}` ? Trim<Rest> : Trim<Head>;

export type Signature<Text extends string> = Text extends `${infer Head}(${infer Params}`
  ? WithResult<List<Params, WithoutAsync<Head> extends `${infer Owner}::${string}` ? Owner : ''>> extends Parsed<
      infer Tree,
      string
    >
    ? Tree & { name: Letters<WithoutAsync<Head>>; isAsync: Trim<Head> extends `async ${string}` ? true : false }
    : never
  : never;

/** A field, a variant or a declaration. They are gathered in unions. */
export type Member<Name = string, Tree = unknown, HasDefault = boolean> = [
  name: Name,
  tree: Tree,
  hasDefault: HasDefault,
];

type Fields<Text extends string, Read = never> =
  Trim<Text> extends `,${infer Rest}`
    ? Fields<Rest, Read>
    : Word<Trim<Text>> extends Parsed<infer Name, `:${infer Written}`>
      ? Type<Written> extends Parsed<infer Tree, infer Rest>
        ? Rest extends `=${string}`
          ? Fields<PastValue<Rest>, Read | Member<Name, Tree, true>>
          : Fields<Rest, Read | Member<Name, Tree, false>>
        : never
      : Parsed<{ fields: Read }, After<Trim<Text>, '}'>>;

type Variants<Text extends string, Read = never> =
  Trim<Text> extends `,${infer Rest}`
    ? Variants<Rest, Read>
    : Word<Trim<Text>> extends Parsed<infer Name, infer Next>
      ? Name extends ''
        ? Parsed<{ variants: Read }, After<Next, '}'>>
        : (
              Next extends `(${infer Values}`
                ? Grouped<List<Values>>
                : Next extends `{${infer Values}`
                  ? Fields<Values>
                  : Parsed<null, Next>
            ) extends Parsed<infer Tree, infer Rest>
          ? Variants<Rest, Read | Member<Name, Tree>>
          : never
      : never;

type Body<Keyword, Text extends string> = Keyword extends 'struct'
  ? Fields<After<Text, '{'>>
  : Keyword extends 'enum'
    ? Variants<After<Text, '{'>>
    : Keyword extends 'type'
      ? Type<After<Text, '='>>
      : Keyword extends 'const'
        ? Parsed<never, PastValue<After<Text, '='>>>
        : Parsed<{ handle: true }, Text>;

/** A union of members, one for each type. */
export type Declarations<Text extends string, Read = never> =
  Trim<Text> extends `${';' | 'pub '}${infer Rest}`
    ? Declarations<Rest, Read>
    : Word<Trim<Text>> extends Parsed<
          infer Keyword extends 'struct' | 'enum' | 'type' | 'const' | 'handle',
          infer Named
        >
      ? Word<Named> extends Parsed<infer Name, infer Next>
        ? Body<Keyword, Next> extends Parsed<infer Tree, infer Rest>
          ? Declarations<Rest, Keyword extends 'const' ? Read : Read | Member<Name, Tree>>
          : Read
        : Read
      : Read;
