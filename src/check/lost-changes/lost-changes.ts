// Finds the changes that go to a copy which is not handed on afterwards, by a liveness analysis of each such variable.
import { helpText, MAX_FOLLOWED_USES_PER_MIB, MAX_LIVENESS_WORK } from '../../diagnostics/index.js';
import { isCollection, isCopied, isIn, isOf, isPart, type Node, type Variable } from '../../typed/index.js';
import type { Notes, Output, Reporting, Workspace } from '../context.js';
import { changedResult, lendingHelp, lostChange } from '../messages/lost-changes.js';
import type { VariableSymbol } from '../symbols.js';
import { type Point, pointsBefore } from './control-flow.js';
import { LendingFixes } from './fixes.js';
import { Origins } from './origins.js';
import { Survey, type Use } from './survey.js';

export function findLostChanges(unit: Reporting & Output & Notes & Workspace): void {
  const { top, functions, problems, budget, frozenChanges } = unit;
  // After an error the tree has gaps, in which a copy may well be handed on. That is good enough only to choose a fix.
  const isWhole = problems.errorCount === 0;
  if (!isWhole && frozenChanges.size === 0) return;
  const symbols = new Map(
    unit.variables.flatMap((symbol) => (symbol.variable ? [[symbol.variable, symbol] as const] : [])),
  );
  const { base, perByte } = MAX_LIVENESS_WORK;
  const survey = new Survey(
    [top, ...functions],
    symbols,
    MAX_FOLLOWED_USES_PER_MIB * Math.max(1, budget.sourceBytes / 2 ** 20),
  );
  if (survey.room < 0) return;
  const copies = new Copies(survey, new Origins(survey, unit.meantCopies), base + perByte * budget.sourceBytes);
  const fixes = new LendingFixes(unit, survey, (symbol, heirs) => copies.isNeverHandedOn(symbol, heirs));

  for (const symbol of symbols.values()) {
    budget.checkClock(symbol.span);
    const error = frozenChanges.get(symbol);
    // A loop's variable is always a copy, and the warning for a call on a copy has no change in the tree to find.
    const isLost = error && (symbol.frozenBy === 'loop' || error.warning) ? copies.isNeverHandedOn(symbol) : false;
    const change = isWhole || error ? copies.firstLostChange(symbol) : undefined;
    if (!change && !isLost) continue;

    const edits = fixes.editsFor(symbol);
    if (error && (edits || copies.hasOriginal(symbol)))
      problems.amend(error, lendingHelp(symbol, edits) ?? helpText(error.help ?? ''));
    else if (!error && change) problems.report(lostChange(symbol, change.user.span, edits));
  }
  const reported = new Set<Node>();
  for (const { node, owner, user, changes, handsOn } of isWhole ? survey.temporaries.toReversed() : []) {
    if (reported.has(user) || !changes.holds || handsOn.holds) continue;
    // Outermost first, as a block that gives a value has the say on whether it is a copy.
    reported.add(user);
    if (copies.origins.isCopy(node, owner)) problems.report(changedResult(node));
  }
}

class Copies {
  constructor(
    private readonly survey: Survey,
    readonly origins: Origins,
    private room: number,
  ) {}

  /** Whether it can start as a copy of something that could have been changed in its place. */
  hasOriginal({ variable, boundBy }: VariableSymbol): boolean {
    const definitions = this.survey.definitions.get(variable as Variable) ?? [];
    if (boundBy === 'parameter') return isCopied((variable as Variable).type);
    return definitions.some(({ value, owner }) => this.origins.isCopy(value, owner));
  }

  /** To be given to one of `heirs` does not count. */
  isNeverHandedOn(symbol: VariableSymbol, heirs?: ReadonlySet<VariableSymbol>): boolean {
    const { variable, frozenBy, boundBy, isMeantCopy } = symbol;
    if (frozenBy === 'loop' || !variable) return true;
    const isCopy = boundBy === 'test' || (isCopied(variable.type) && this.hasOriginal(symbol));
    const isKept = ({ handsOn, user }: Use): boolean =>
      !handsOn.holds ||
      (user.kind === 'let' && heirs?.has(this.survey.symbols.get(user.variable) as VariableSymbol) === true);
    return isCopy && !isMeantCopy && (this.survey.uses.get(variable) ?? []).every(isKept);
  }

  firstLostChange(symbol: VariableSymbol): Use | undefined {
    const { survey, origins } = this;
    const { boundBy, isMeantCopy } = symbol;
    const variable = symbol.variable as Variable;
    const { type } = variable;
    if (isMeantCopy || type.kind === 'borrow' || this.room < 0) return undefined;
    const uses = survey.uses.get(variable) ?? [];
    const definitions = survey.definitions.get(variable) ?? [];
    const hasCopies =
      isCollection(type) && definitions.length === 1 && origins.isCopy(definitions[0].value, variable.owner);
    // An array is shared, so it makes no difference when it is handed on.
    if (hasCopies)
      return survey.summaryOf(variable).isHandedOn.holds ? undefined : uses.find(({ changes }) => changes.holds);

    const isChange = ({ changes, isReplaced }: Use): boolean =>
      isReplaced ? boundBy !== undefined : changes.holds && !isCollection(type);
    const changes = uses.filter(isChange);
    if (changes.length === 0 || (!boundBy && !isCopied(type) && type.kind !== 'enum')) return undefined;
    const copied = definitions.filter(({ value, owner }) => origins.isCopy(value, owner));
    if (!boundBy && copied.length === 0) return undefined;

    // A script may well count down a parameter, or go on from a `const`. Then it is enough that the change is read.
    const isOrdinary =
      boundBy === 'test' || (isCopied(type) && (boundBy || !copied.every(({ value }) => this.isConstant(value))));
    const barriers = new Set(
      (boundBy ? definitions.slice(0, Number(boundBy === 'test')) : definitions).map(({ point }) => point),
    );
    const handOvers = uses.filter(({ handsOn }) => handsOn.holds);
    const reads = uses.filter((use) => !isChange(use) || !isIn(use.user, 'store') || use.user.kind === 'let');
    const [isHandedOn, isRead] = [handOvers, reads].map((later) => this.liveness(variable, later, barriers));
    return changes.find((use) => {
      const isOnlyDead = !isOrdinary || (use.isReplaced && boundBy === 'parameter');
      if (use.handsOn.holds || isHandedOn(use) || (isOnlyDead && isRead(use))) return false;
      if (boundBy || copied.length === definitions.length) return true;
      const earlier = this.search([use.point], barriers);
      return use.owner === variable.owner && copied.some(({ point }) => earlier.has(point));
    });
  }

  private isConstant(value: Node): boolean {
    let root = value;
    while (isOf(root, 'copy', 'wrap', 'unwrap') || isIn(root, 'place')) {
      if (root.kind === 'variable') return this.survey.symbols.get(root.variable)?.frozenBy === 'const';
      if (!isPart(root) && isIn(root, 'place')) break;
      root = root.operands[0];
    }
    return false;
  }

  /** Tells whether one of some uses could come after a change. One in another function, or of a kept borrow, could at any time. */
  private liveness(variable: Variable, later: readonly Use[], barriers: ReadonlySet<Point>): (change: Use) => boolean {
    const isAnyTime = ({ owner, user }: Use): boolean =>
      owner !== variable.owner ||
      (user.kind === 'let' && user.variable.type.kind === 'borrow' && user.variable.declared !== undefined);
    const anyTime = later.filter(isAnyTime);
    let live: Set<Point> | undefined;
    return (change) => {
      const isOther = (use: Use): boolean => use !== change;
      if ((change.owner === variable.owner ? anyTime : later).some(isOther)) return true;
      live ??= this.search(
        later.map(({ point }) => point),
        barriers,
      );
      return this.room < 0 || live.has(change.after ?? change.point);
    };
  }

  private search(starts: readonly Point[], barriers: ReadonlySet<Point>): Set<Point> {
    const found = pointsBefore(this.room < 0 ? [] : starts, barriers);
    this.room -= found.size;
    return found;
  }
}
