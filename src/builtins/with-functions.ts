// The built-ins that take a function. Each stands for a loop, so the function is called like any other.
import {
  BOOLEAN,
  type Builder,
  I32,
  innerOf,
  type Node,
  optionalOf,
  ownedNode,
  tupleOf,
  type Type,
} from '../typed/index.js';
import { type Builtin, CHANGES, declared, type Read } from './builtin.js';

/** What an expansion works with. The arguments are in variables by then. */
interface Expansion {
  readonly build: Builder;
  readonly statements: Node[];
  readonly items: Read;
  /** The argument between the array and the function, if there is one. */
  readonly start: Read;
  readonly apply: (...args: Node[]) => Node;
  readonly result: Type;
  readonly call: (builtin: string, operands: Node[], result?: Type) => Node;
}

/** `write` adds statements, and gives the call's value if it has one. */
function looping(
  text: string,
  description: string,
  write: (expansion: Expansion) => Node | void,
  options?: Partial<Builtin>,
): Builtin {
  const expand: Builtin['expand'] = (build, args, result, callBuiltin) => {
    const statements: Node[] = [];
    const [items, start] = args.slice(0, -1).map((arg) => build.keep(statements, arg));
    const apply = build.keepFunction(statements, args[args.length - 1]);
    const value = write({
      build,
      statements,
      items,
      start,
      apply,
      result,
      call: (...parts) => callBuiltin(build, ...parts),
    });
    return value ? build.giving(statements, ownedNode(value)) : build.block(statements);
  };
  return declared(text, description, { ...options, expand });
}

/** A new array with what `add` makes of each element of `source`. */
function collect(
  { build, statements, call }: Expansion,
  source: Node,
  inner: Type,
  add: (item: Read, push: (value: Node) => Node) => Node,
): Read {
  const made = build.keep(statements, build.default({ kind: 'array', inner }));
  const push = (value: Node): Node => call('push', [made(), ownedNode(value)]);
  statements.push(build.each(source, (item) => [add(item, push)]));
  return made;
}

function filtered(expansion: Expansion): Node {
  const { build, items, apply } = expansion;
  return collect(expansion, items(), innerOf(items().type), (item, push) => build.when(apply(item()), push(item())))();
}

/** The value of `found` at the first element whose test gives `sought`, or else `otherwise`. */
function search(
  { build, statements, items, apply }: Expansion,
  sought: boolean,
  otherwise: Node,
  found: (item: Read) => Node,
  step?: Node,
): Node {
  const answer = build.keep(statements, otherwise);
  statements.push(
    build.each(items(), (item) => [
      build.when(sought ? apply(item()) : build.not(apply(item())), build.assign(answer(), found(item)), build.break()),
      ...(step ? [step] : []),
    ]),
  );
  return answer();
}

function position(expansion: Expansion): Node {
  const { build, statements } = expansion;
  const index = build.keep(statements, build.int(0));
  return search(
    expansion,
    true,
    build.constant(null, optionalOf<never>(I32)),
    () => build.some(index()),
    build.increment(index()),
  );
}

/** For a pick, from the expansion that gives its index. */
function locating(indexOf: (expansion: Expansion) => Node): Partial<Builtin> {
  const locate: Builtin['locate'] = ({ build, statements, items, args, call }) => {
    const apply = build.keepFunction(statements, args[0]);
    const index = build.keep(
      statements,
      indexOf({ build, statements, items, start: items, apply, call, result: optionalOf<never>(I32) }),
    );
    return { key: () => build.unwrapTo(index(), I32), isFound: () => build.isSome(index()) };
  };
  return { locate };
}

function extreme(operator: '<' | '>', gives: 'element' | 'index'): (expansion: Expansion) => Node {
  return ({ build, statements, items, apply, result }) => {
    const index = gives === 'index' ? build.keep(statements, build.int(0)) : undefined;
    const best = build.keep(statements, build.constant(null, result));
    const visit = (item: Read): Node[] => {
      const pass: Node[] = [];
      const key = build.keep(pass, apply(item()));
      const { type } = key();
      const record = build.keep(statements, build.constant(null, optionalOf(type)));
      const beats = build.chain('or', [
        build.not(build.isSome(record())),
        build.compare(key(), operator, build.unwrapTo(record(), type)),
      ]);
      return [
        ...pass,
        build.when(
          beats,
          build.assign(record(), build.some(key())),
          build.assign(best(), build.some(index?.() ?? ownedNode(item()))),
        ),
        ...(index ? [build.increment(index())] : []),
      ];
    };
    statements.push(build.each(items(), visit));
    return best();
  };
}

/** Sorts a copy, so that the function can do nothing to the array that would upset it. */
function sorting(
  order: (expansion: Expansion) => { ranks: Read; indexOf(rank: Node): Node },
): (expansion: Expansion) => Node {
  return (expansion) => {
    const { build, statements, items, call } = expansion;
    const inner = innerOf(items().type);
    const copy = build.keep(statements, call('copy', [items()], { kind: 'array', inner }));
    const { ranks, indexOf } = order({ ...expansion, items: copy });
    return collect(expansion, ranks(), inner, (rank, push) => push(build.element(copy(), indexOf(rank()))))();
  };
}

/** Gives the array the elements of the one that `make` makes. */
function inPlace(make: (expansion: Expansion) => Node): (expansion: Expansion) => void {
  return (expansion) => {
    const made = make(expansion);
    expansion.statements.push(expansion.call('array::become', [expansion.items(), made]));
  };
}

function filterMapped(expansion: Expansion): Node {
  const { build, items, apply, result } = expansion;
  return collect(expansion, items(), innerOf(result), (item, push) => {
    const pass: Node[] = [];
    const found = build.keep(pass, apply(item()));
    return build.block([...pass, build.when(build.isSome(found()), push(build.unwrapTo(found(), innerOf(result))))]);
  })();
}

function flatMapped({ build, statements, items, apply, result, call }: Expansion): Node {
  const made = build.keep(statements, build.default(result));
  statements.push(build.each(items(), (item) => [call('extend', [made(), apply(item())])]));
  return made();
}

function uniqueByKey(expansion: Expansion): Node {
  const { build, statements, apply, call } = expansion;
  const seen = build.keep(statements, build.default({ kind: 'set', inner: apply().type }));
  return filtered({ ...expansion, apply: (item) => call('insert', [seen(), apply(item)], BOOLEAN) });
}

/** Each key goes with its index, which makes the order stable. */
const byKeys = sorting((expansion) => {
  const { build, statements, items, apply, call } = expansion;
  const index = build.keep(statements, build.int(0));
  const pair = tupleOf([apply().type, I32]);
  const ranks = collect(expansion, items(), pair, (item, push) =>
    push(build.record(pair, [apply(item()), build.increment(index())])),
  );
  statements.push(call('sort', [ranks()]));
  return { ranks, indexOf: (rank) => build.field(rank, 1) };
});

/** Merges runs of indexes of twice the width on each round. It ends whatever the comparison answers. */
const byComparison = sorting(({ build, statements, items, apply, call }) => {
  const count = build.keep(statements, call('len', [items()], I32));
  const indexes = (): Read =>
    build.keep(statements, call('range', [build.int(0), count()], { kind: 'array', inner: I32 }));
  const [from, to, width] = [indexes(), indexes(), build.keep(statements, build.int(1))];
  const [round, merge]: Node[][] = [[], []];
  const out = build.keep(round, build.int(0));
  const runEnd = (start: Read): Read => build.keep(merge, call('min', [build.add(start(), width()), count()], I32));
  const left = build.keep(merge, out());
  const middle = runEnd(left);
  const right = build.keep(merge, middle());
  const end = runEnd(right);
  const below = (a: Read, b: Read): Node => build.compare(a(), '<', b());
  const itemAt = (at: Read): Node => build.element(items(), build.element(from(), at()));
  const take = (at: Read): Node =>
    build.block([build.assign(build.element(to(), out()), build.element(from(), build.increment(at())))]);
  const isInOrder = build.compare(apply(itemAt(left), itemAt(right)), '<=', build.int(0));
  const takesLeft = build.chain('and', [
    below(left, middle),
    build.chain('or', [build.not(below(right, end)), isInOrder]),
  ]);
  merge.push(
    build.loop(below(out, end), build.block([build.if([takesLeft, take(left), take(right)])]), build.increment(out())),
  );
  round.push(build.loop(below(out, count), build.block(merge)));
  const spent = build.keep(round, from());
  round.push(build.assign(from(), to()), build.assign(to(), spent()));
  statements.push(
    build.loop(below(width, count), build.block(round), build.assign(width(), build.add(width(), width()))),
  );
  return { ranks: from, indexOf: (rank) => rank };
});

const TEST = 'items: T[], test: fn(T) -> boolean';

export const WITH_FUNCTIONS: readonly Builtin[] = [
  looping('map(items: T[], change: fn(T) -> U) -> U[]', 'What the function gives for each element.', (expansion) =>
    collect(expansion, expansion.items(), innerOf(expansion.result), (item, push) => push(expansion.apply(item())))(),
  ),
  looping(`filter(${TEST}) -> T[]`, 'The elements that pass the test.', filtered),
  looping(
    'filter_map(items: T[], change: fn(T) -> U?) -> U[]',
    'What the function gives for each element, where that is not `empty`.',
    filterMapped,
  ),
  looping(
    'flat_map(items: T[], change: fn(T) -> U[]) -> U[]',
    'The elements of each array that the function gives.',
    flatMapped,
  ),
  looping('unique(items: T[], key: fn(T) -> K) -> T[]', 'The first element with each key.', uniqueByKey),
  looping(
    'for_each(items: T[], action: fn(T))',
    'Calls the function with each element.',
    ({ build, statements, items, apply }) => void statements.push(build.each(items(), (item) => [apply(item())])),
  ),
  looping(
    'fold(items: T[], start: U, step: fn(U, T) -> U) -> U',
    'Gives the function its last result, or at first `start`, with each element in turn.',
    ({ build, statements, items, start, apply }) => {
      statements.push(build.each(items(), (item) => [build.assign(start(), apply(start(), item()))]));
      return start();
    },
  ),
  looping(
    `any(${TEST}) -> boolean`,
    'Whether an element passes the test. It stops at the first that does.',
    (expansion) => search(expansion, true, expansion.build.boolean(false), () => expansion.build.boolean(true)),
  ),
  looping(
    `all(${TEST}) -> boolean`,
    'Whether every element passes the test. It stops at the first that does not.',
    (expansion) => search(expansion, false, expansion.build.boolean(true), () => expansion.build.boolean(false)),
  ),
  looping(`count(${TEST}) -> i32`, 'How many elements pass the test.', ({ build, statements, items, apply }) => {
    const count = build.keep(statements, build.int(0));
    statements.push(build.each(items(), (item) => [build.when(apply(item()), build.increment(count()))]));
    return count();
  }),
  looping(
    `find(${TEST}) -> T?`,
    'The first element that passes the test.',
    (expansion) => {
      const { build, result } = expansion;
      return search(expansion, true, build.constant(null, result), (item) => build.some(ownedNode(item())));
    },
    locating(position),
  ),
  looping(`position(${TEST}) -> i32?`, 'The index of the first element that passes the test.', position),
  looping(
    'min_by(items: T[], key: fn(T) -> O) -> T?',
    'The first element with the least key.',
    extreme('<', 'element'),
    locating(extreme('<', 'index')),
  ),
  looping(
    'max_by(items: T[], key: fn(T) -> O) -> T?',
    'The first element with the greatest key.',
    extreme('>', 'element'),
    locating(extreme('>', 'index')),
  ),
  looping(`retain(${TEST})`, 'Removes the elements that fail the test.', inPlace(filtered), CHANGES),
  looping(
    'sort_by(items: T[], key: fn(T) -> O)',
    'Sorts in place by a key, which is worked out once for each element.',
    inPlace(byKeys),
    CHANGES,
  ),
  looping(
    'sort_by(items: T[], compare: fn(T, T) -> i32)',
    'Sorts in place. A negative answer means that the first goes first.',
    inPlace(byComparison),
    CHANGES,
  ),
  looping('sorted_by(items: T[], key: fn(T) -> O) -> T[]', 'A copy that is sorted by a key.', byKeys),
  looping(
    'sorted_by(items: T[], compare: fn(T, T) -> i32) -> T[]',
    'A copy that is sorted by a comparison.',
    byComparison,
  ),
];
