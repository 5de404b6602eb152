// An overload set is the overloads of one block. A script may have thousands, and as many calls, so no call looks at them all.
import { append, remembered } from '../../base/index.js';
import type { Context } from '../context.js';
import { type Callable, type FunctionSymbol, type Module, type OverloadTable, requiredOf } from '../symbols.js';
import { rank } from './coerce.js';
import { type Checked, isOpen } from './draft.js';
import {
  hasUnknown,
  type InferredType,
  isInvalid,
  isUndecided,
  RANK,
  serialOf,
  typeKey,
  unwrapped,
} from './inferred-types.js';
import { instantiate } from './instantiate.js';

/** What a set makes of some arguments. */
export interface Verdict {
  readonly best: Callable;
  /** Some of the functions that fit, if `best` is not better than all the others. */
  readonly rivals: readonly Callable[] | undefined;
  /** It fits only if a number is made to go where it is too large, or a method takes the box of its receiver. */
  readonly isLastResort: boolean;
}

/** Up to this many overloads are simply all tried. */
const FEW = 8;
export const MOST_LISTED = 10;

export class OverloadSet {
  private readonly byArity = new Map<number, Callable[]>();
  /** By arity, position and parameter type. Made on first need. */
  private byParameter: Map<string, Callable[]> | undefined;
  private verdicts: Map<string, Verdict | undefined> | undefined;

  private exact: Map<number, OverloadSet> | undefined;
  readonly hasGenerics: boolean;

  constructor(readonly all: readonly Callable[]) {
    this.hasGenerics = all.some(({ typeParameters }) => typeParameters);
    for (const callee of all)
      for (let count = requiredOf(callee); count <= callee.params.length; count++) append(this.byArity, count, callee);
  }

  get arities(): Iterable<number> {
    return this.byArity.keys();
  }

  taking(count: number): readonly Callable[] {
    return this.byArity.get(count) ?? [];
  }

  /** As a value, a function has the type of all its parameters. */
  withoutDefaults(count: number): OverloadSet {
    const isExact = ({ params }: Callable): boolean => params.length === count;
    return remembered((this.exact ??= new Map<number, OverloadSet>()), count, () =>
      this.taking(count).every(isExact) ? this : new OverloadSet(this.taking(count).filter(isExact)),
    );
  }

  judge(context: Context, args: readonly Checked[]): Verdict | undefined {
    if (this.taking(args.length).length <= FEW) return verdictOn(context, this.taking(args.length), args);
    const judge = (): Verdict | undefined => verdictOn(context, this.contenders(args), args);
    if (!args.every((arg) => arg.type)) return judge();
    const key = args.map((arg) => (isOpen(arg) ? '.' : '') + typeKey(arg.type as InferredType)).join();
    this.verdicts ??= new Map();
    if (!this.verdicts.has(key)) this.verdicts.set(key, judge());
    return this.verdicts.get(key);
  }

  /** The shortest list that has every overload that fits. */
  private contenders(args: readonly Checked[]): readonly Callable[] {
    const index = (this.byParameter ??= this.indexed());
    let shortest = this.taking(args.length);
    if (index.has(INVALID_KEY)) return shortest;
    args.forEach(({ type }, position) => {
      if (!type || type.kind === 'void' || isInvalid(type) || isUndecided(type)) return;
      const suited = index.get(parameterKey(args.length, position, type)) ?? [];
      if (suited.length < shortest.length) shortest = suited;
    });
    const unindexed = shortest === this.taking(args.length) ? undefined : index.get(String(args.length));
    return unindexed ? [...shortest, ...unindexed] : shortest;
  }

  private indexed(): Map<string, Callable[]> {
    const index = new Map<string, Callable[]>();
    for (const callee of this.all) {
      // One that is generic or has defaults is listed by its arities alone.
      const required = requiredOf(callee);
      if (callee.typeParameters || required < callee.params.length)
        for (let count = required; count <= callee.params.length; count++) append(index, String(count), callee);
      else
        callee.params.forEach(({ type }, position) =>
          append(index, isInvalid(type) ? INVALID_KEY : parameterKey(callee.params.length, position, type), callee),
        );
    }
    return index;
  }
}

const INVALID_KEY = '';

/** A value may be wrapped or lent on its way in, so what is inside those counts. */
function parameterKey(arity: number, position: number, type: InferredType): string {
  return `${arity} ${position} ${typeKey(unwrapped(type))}`;
}

export function verdictOn(
  context: Context,
  callees: readonly Callable[],
  args: readonly Checked[],
): Verdict | undefined {
  type Fit = { callee: Callable; ranks: number[] };
  const all: Fit[] = [];
  for (const callee of callees) {
    const trial =
      callee.typeParameters && instantiate(context, callee, [...args], context.unit.latest, { isTrial: true });
    if (trial && !trial.fits) continue;
    const ranks = args.map((arg, index) => rank(context, arg, (trial ?? callee).params[index].type));
    if (ranks.every((each) => each !== undefined)) all.push({ callee, ranks });
  }
  if (all.length === 0) return undefined;
  const roomy = all.filter(({ ranks }) => ranks.every((each) => each < RANK.lastResort));
  const fits = roomy.length > 0 ? roomy : all;
  const isAsGood = (fit: Fit, rival: Fit): boolean => fit.ranks.every((each, index) => each <= rival.ranks[index]);
  // An argument whose type is not known yet fits all equally well, which must not settle the choice.
  const breaksTies = fits.length > 1 && !args.some(({ type }) => type && hasUnknown(type));
  const burden = ({ callee }: Fit): number =>
    (callee.typeParameters ? 2 : 0) + Number(callee.params.length > args.length);
  const beats = (fit: Fit, rival: Fit): boolean =>
    isAsGood(fit, rival) && !(breaksTies && burden(fit) > burden(rival) && isAsGood(rival, fit));
  const best = fits.reduce((leader, fit) => (beats(fit, leader) ? fit : leader));
  const isClear = fits.every((rival) => rival === best || (beats(best, rival) && !beats(rival, best)));
  return {
    best: best.callee,
    rivals: isClear ? undefined : fits.slice(0, MOST_LISTED).map(({ callee }) => callee),
    isLastResort: roomy.length === 0,
  };
}

/** The sets that tables of overloads make, each worked out once. */
export class OverloadSetCache {
  private readonly known = new WeakMap<OverloadTable, { size: number; module: Module; sets: OverloadSet[] }>();

  private readonly merges = new Map<string, OverloadSet>();

  /** For the functions of one block. */
  ofBlock(context: Context, overloads: OverloadTable | undefined): OverloadSet[] {
    return this.setsOf(context, overloads, (all) => [all]);
  }

  /** For associated functions or operators. */
  ofShared(context: Context, overloads: OverloadTable | undefined): OverloadSet[] {
    return this.setsOf(context, overloads, (all) => visibleIn(context.module, all));
  }

  /** Sets of associated functions as one, and with `needsReceiver`, only those that a dot can call. */
  merged(sets: readonly OverloadSet[], needsReceiver: boolean): OverloadSet {
    const key = `${sets.map(serialOf).join()} ${needsReceiver}`;
    const isKept = (callee: Callable): boolean => !needsReceiver || callee.hasReceiver === true;
    if (!this.merges.has(key)) this.merges.set(key, new OverloadSet(sets.flatMap((set) => set.all.filter(isKept))));
    return this.merges.get(key) as OverloadSet;
  }

  private setsOf(
    { unit, module }: Context,
    overloads: OverloadTable | undefined,
    split: (all: FunctionSymbol[]) => FunctionSymbol[][],
  ): OverloadSet[] {
    if (!overloads) return [];
    const known = this.known.get(overloads);
    if (known?.size === overloads.size && known.module === module) return known.sets;
    unit.budget.spend(40 * overloads.size, unit.latest);
    const sets = split([...overloads.values()]).map((all) => new OverloadSet(all));
    this.known.set(overloads, { size: overloads.size, module, sets });
    return sets;
  }
}

/** The associated functions or operators that apply in a module: its own, then those that its imports bring. */
export function visibleIn(module: Module, all: readonly FunctionSymbol[]): FunctionSymbol[][] {
  const imported = all.filter((each) => each.isPublic && module.uses.has(each.module));
  // In a REPL, a module that is read later takes the place of one with the same name.
  const latest = new Map<string, number>();
  const keyOf = (each: FunctionSymbol): string => `${each.module.name} ${each.name} ${paramsKey(each)}`;
  for (const each of imported) latest.set(keyOf(each), each.entry);
  return [
    all.filter((each) => each.module === module),
    imported.filter((each) => latest.get(keyOf(each)) === each.entry),
  ];
}

export function paramsKey({
  params,
  typeParameters,
  self,
}: Pick<Callable, 'params' | 'typeParameters' | 'self'>): string {
  return [...(self ? [self] : []), ...params.map(({ type }) => type)]
    .map((type) => typeKey(type, typeParameters))
    .join();
}
