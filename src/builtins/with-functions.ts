// The built-ins that take a function. Each stands for a loop, so the function is called like any other.
import {
  BOOLEAN,
  type Builder,
  I32,
  I64,
  innerOf,
  type Node,
  optionalOf,
  ownedNode,
  tupleOf,
  type Type,
  VOID,
} from '../typed/index.js';
import { type Builtin, CHANGES, declared, type Read } from './builtin.js';

const TAGS: Type = { kind: 'array', inner: I64 };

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
  isKept = false,
): Read {
  const made = build.keep(statements, build.default({ kind: 'array', inner }));
  const push = (value: Node): Node => call('push', [made(), ownedNode(value)]);
  statements.push(build.each(source, (item) => [add(item, push)], isKept));
  return made;
}

function filtered(expansion: Expansion): Node {
  const { build, items, apply } = expansion;
  const inner = innerOf(items().type);
  return collect(expansion, items(), inner, (item, push) => build.when(apply(item()), push(item())), true)();
}

/** Whether some element's test gives `sought`. */
function exists({ build, statements, items, apply }: Expansion, sought: boolean): Node {
  const answer = build.keep(statements, build.boolean(false));
  const test = (item: Node): Node => (sought ? apply(item) : build.not(apply(item)));
  statements.push(
    build.each(items(), (item) => [
      build.when(test(item()), build.assign(answer(), build.boolean(true)), build.break()),
    ]),
  );
  return answer();
}

/** The statements that look at one element. `choose` gives the one that makes it the answer. */
type Visit = (expansion: Expansion, item: Read, choose: () => Node) => Node[];

const firstPassing: Visit = ({ build, apply }, item, choose) => [build.when(apply(item()), choose(), build.break())];

function extreme(operator: '<' | '>'): Visit {
  return ({ build, statements, apply }, item, choose) => {
    const pass: Node[] = [];
    const key = build.keep(pass, apply(item()));
    const { type } = key();
    const record = build.keep(statements, build.constant(null, optionalOf(type)));
    const beats = build.chain('or', [
      build.not(build.isSome(record())),
      build.compare(key(), operator, build.unwrapTo(record(), type)),
    ]);
    return [...pass, build.when(beats, build.assign(record(), build.some(key())), choose())];
  };
}

function chosenElement(visit: Visit): (expansion: Expansion) => Node {
  return (expansion) => {
    const { build, statements, items, result } = expansion;
    const answer = build.keep(statements, build.constant(null, result));
    const choose = (item: Read): Node => build.assign(answer(), build.some(ownedNode(item())));
    statements.push(build.each(items(), (item) => visit(expansion, item, () => choose(item)), true));
    return answer();
  };
}

function position(expansion: Expansion): Node {
  const { build, statements, items, result } = expansion;
  const index = build.keep(statements, build.int(0));
  const answer = build.keep(statements, build.constant(null, result));
  const choose = (): Node => build.assign(answer(), build.some(index()));
  statements.push(build.each(items(), (item) => [...firstPassing(expansion, item, choose), build.increment(index())]));
  return answer();
}

/** For a pick. The elements of a `T[]` can move while the function runs, so the choice is noted by its tag. */
function locating(visit: Visit): Partial<Builtin> {
  const locate: Builtin['locate'] = ({ build, statements, items, args, call }) => {
    const apply = build.keepFunction(statements, args[0]);
    const expansion = { build, statements, items, start: items, apply, call, result: VOID };
    const canMove = items().type.kind === 'array';
    const markType = canMove ? I64 : I32;
    const index = build.keep(statements, build.int(0));
    const chosen = build.keep(statements, build.constant(null, optionalOf<never>(markType)));
    // Not in the loop's condition, after which a task can pause.
    const pass = [build.when(build.compare(index(), '>=', call('len', [items()], I32)), build.break())];
    const mark = canMove ? build.keep(pass, call('array::tag', [items(), index()], I64)) : index;
    const choose = (): Node => build.assign(chosen(), build.some(mark()));
    pass.push(...visit(expansion, () => build.element(items(), index()), choose));
    statements.push(build.loop(build.boolean(true), build.block(pass), build.increment(index())));
    const found = (): Node => build.unwrapTo(chosen(), markType);
    const indexNow = (): Node => (canMove ? call('array::index_of_tag', [items(), found(), index()], I32) : found());
    statements.push(build.when(build.isSome(chosen()), build.assign(index(), indexNow())));
    return { key: index, isFound: () => build.isSome(chosen()) };
  };
  return { locate };
}

/** The indexes of the elements in their order, each as a part of a rank. */
type Order = (expansion: Expansion) => { ranks: Read; indexOf(rank: Node): Node };

/** Ranks a copy, so that nothing that happens to the array can upset that. Gives the elements of `source` in that order. */
function ranked(expansion: Expansion, order: Order, source?: Read): Node {
  const { build, statements, items, call } = expansion;
  const copy = build.keep(statements, call('copy', [items()], { kind: 'array', inner: innerOf(items().type) }));
  const { ranks, indexOf } = order({ ...expansion, items: copy });
  const from = source ?? copy;
  const inner = innerOf(from().type);
  return collect(expansion, ranks(), inner, (rank, push) => push(build.element(from(), indexOf(rank()))))();
}

function sortedInPlace(order: Order): (expansion: Expansion) => void {
  return (expansion) => {
    const { build, statements, items, call } = expansion;
    const tags = build.keep(statements, call('array::tags', [items()], TAGS));
    const inOrder = ranked(expansion, order, tags);
    statements.push(call('array::arrange', [items(), inOrder]));
  };
}

/** Tests each element once, wherever it moves meanwhile. No task can pause between the last `array::next` and the removal. */
function retained({ build, statements, items, apply, call }: Expansion): void {
  const { type } = items();
  const [plan, failed, values] = [TAGS, TAGS, type].map((each) => build.keep(statements, build.default(each)));
  const index = build.keep(statements, build.int(0));
  const pass = [
    build.assign(index(), call('array::next', [items(), plan(), index()], I32)),
    build.when(build.compare(index(), '<', build.int(0)), build.break()),
  ];
  const tag = build.keep(pass, call('pop', [plan()], I64));
  const tested = build.keep(pass, call('array::peek', [items(), index()], innerOf(type)));
  const fails = build.not(apply(build.element(items(), index())));
  pass.push(build.when(fails, call('push', [values(), tested()]), call('push', [failed(), tag()])));
  statements.push(
    build.loop(build.boolean(true), build.block(pass)),
    call('array::remove_tagged', [items(), failed(), values()]),
  );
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
const byKeys: Order = (expansion) => {
  const { build, statements, items, apply, call } = expansion;
  const index = build.keep(statements, build.int(0));
  const pair = tupleOf([apply().type, I32]);
  const ranks = collect(expansion, items(), pair, (item, push) =>
    push(build.record(pair, [apply(item()), build.increment(index())])),
  );
  statements.push(call('sort', [ranks()]));
  return { ranks, indexOf: (rank) => build.field(rank, 1) };
};

/** Merges runs of indexes of twice the width on each round. It ends whatever the comparison answers. */
const byComparison: Order = ({ build, statements, items, apply, call }) => {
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
};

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
    (expansion) => exists(expansion, true),
  ),
  looping(
    `all(${TEST}) -> boolean`,
    'Whether every element passes the test. It stops at the first that does not.',
    (expansion) => expansion.build.not(exists(expansion, false)),
  ),
  looping(`count(${TEST}) -> i32`, 'How many elements pass the test.', ({ build, statements, items, apply }) => {
    const count = build.keep(statements, build.int(0));
    statements.push(build.each(items(), (item) => [build.when(apply(item()), build.increment(count()))]));
    return count();
  }),
  looping(
    `find(${TEST}) -> T?`,
    'The first element that passes the test.',
    chosenElement(firstPassing),
    locating(firstPassing),
  ),
  looping(`position(${TEST}) -> i32?`, 'The index of the first element that passes the test.', position),
  looping(
    'min_by(items: T[], key: fn(T) -> O) -> T?',
    'The first element with the least key.',
    chosenElement(extreme('<')),
    locating(extreme('<')),
  ),
  looping(
    'max_by(items: T[], key: fn(T) -> O) -> T?',
    'The first element with the greatest key.',
    chosenElement(extreme('>')),
    locating(extreme('>')),
  ),
  looping(`retain(${TEST})`, 'Removes the elements that fail the test.', retained, CHANGES),
  looping(
    'sort_by(items: T[], key: fn(T) -> O)',
    'Sorts in place by a key, which is worked out once for each element.',
    sortedInPlace(byKeys),
    CHANGES,
  ),
  looping(
    'sort_by(items: T[], compare: fn(T, T) -> i32)',
    'Sorts in place. A negative answer means that the first goes first.',
    sortedInPlace(byComparison),
    CHANGES,
  ),
  looping('sorted_by(items: T[], key: fn(T) -> O) -> T[]', 'A copy that is sorted by a key.', (expansion) =>
    ranked(expansion, byKeys),
  ),
  looping(
    'sorted_by(items: T[], compare: fn(T, T) -> i32) -> T[]',
    'A copy that is sorted by a comparison.',
    (expansion) => ranked(expansion, byComparison),
  ),
];
