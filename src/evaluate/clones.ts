// Private clones of hot nodes. V8 keeps its type feedback for each function in the source, so in a process that has run
// a few programs no node can be inlined into another. A clone is the same form, compiled again from its own text, and so
// has feedback of its own. That text is ours alone: all that comes from a script is passed to it as values.
import { isStackOverflow } from '../diagnostics/index.js';
import type { Budget } from '../runtime/index.js';
import type { Routine } from './bound-program.js';

/** Makes a node from its parts. It is compiled again on its own, so it may use nothing else but JavaScript's globals. */
export type Form<Parts, Made> = (parts: Parts) => Made;
export type AnyNode = (...args: never[]) => unknown;

/** Passes of a loop, or calls of a function. A clone starts cold, and takes about so many to pay for itself. */
export const HOT_AFTER = 10_000;
/** In one program. Each takes some kilobytes. */
export const MAX_CLONES = 4000;
/** Between two looks at the clock. */
const MAX_CLONES_AT_ONCE = 1000;
const CLONES_PER_MS = 4;
/** The nodes of one program that remember how they were made. */
const MAX_RECIPES = 100_000;
const NEVER = 2 ** 30;

interface Recipe {
  readonly form: Form<never, AnyNode>;
  readonly parts: object;
  clone: AnyNode | undefined;
}

type Cloneable = AnyNode & { recipe?: Recipe };

/** Counts down the passes of a loop or the calls of a function. In a clone its place is taken by `null`. */
export class Heat<Node extends AnyNode = AnyNode> {
  /** The original, and once `isCloned` has said so, its clone. */
  node!: Node;
  private hasClone = false;

  constructor(
    private readonly cloner: Cloner,
    public left: number,
  ) {}

  isCloned(budget: Budget): boolean {
    if (!this.hasClone) {
      const original = this.node;
      this.node = this.cloner.cloneOfHot(original, budget);
      this.hasClone = this.node !== original;
    }
    this.left = this.hasClone ? 0 : this.cloner.isSpent ? NEVER : HOT_AFTER;
    return this.hasClone;
  }
}

/** Makes the clones of one program, which alone holds them. */
export class Cloner {
  made = 0;
  private recipes = 0;
  private allowed = 0;
  private isRefused = false;
  /** V8 shares the feedback of equal texts, and keeps them. */
  private readonly mark = Math.random();

  constructor(private readonly hotAfter = HOT_AFTER) {}

  get isSpent(): boolean {
    return this.isRefused || this.made >= MAX_CLONES;
  }

  remember<Parts extends object>(node: AnyNode, form: Form<Parts, AnyNode>, parts: Parts): void {
    if (this.recipes++ < MAX_RECIPES) (node as Cloneable).recipe = { form, parts, clone: undefined };
  }

  newHeat<Node extends AnyNode>(): Heat<Node> | null {
    return this.recipes < MAX_RECIPES ? new Heat(this, this.hotAfter) : null;
  }

  /** The node itself if it cannot be cloned. */
  cloneOfHot<Node extends AnyNode>(node: Node, budget: Budget): Node {
    const { recipe } = node as Cloneable;
    if (!recipe || recipe.clone || this.isSpent) return (recipe?.clone as Node) ?? node;
    this.allowed = Math.min(MAX_CLONES_AT_ONCE, MAX_CLONES - this.made, budget.timeLeft * CLONES_PER_MS);
    try {
      if (this.made === 0) this.compile(canary)({ values: [1n] })();
      return this.cloneOf(node, true) as Node;
    } catch (error) {
      // Anything else means that code from strings is forbidden, or that some tool has rewritten ours.
      this.isRefused = !isStackOverflow(error);
      return node;
    }
  }

  private cloneOf(part: unknown, isRoot = false): unknown {
    if (part instanceof Heat) return null;
    if (isRoutine(part)) this.cloneIfWarm(part);
    if (Array.isArray(part) && part.some((each) => typeof each === 'function'))
      return part.map((each) => this.cloneOf(each));
    const recipe = typeof part === 'function' ? (part as Cloneable).recipe : undefined;
    if (!recipe || recipe.clone || this.allowed < 1) return recipe?.clone ?? part;
    // V8 inlines a node with no children into its parent's clone as it is, and its shared code is warm already.
    if (!isRoot && !Object.values(recipe.parts).some(leadsToNodes)) return part;
    this.allowed--;
    const parts = Object.fromEntries(Object.entries(recipe.parts).map(([name, own]) => [name, this.cloneOf(own)]));
    return (recipe.clone = this.compile(recipe.form)(parts as never));
  }

  /** A call that has seen a function's body change can no longer be inlined, so those that will change do so first. */
  private cloneIfWarm(routine: Routine): void {
    const { heat } = routine;
    if (!heat || heat.left > 0.95 * this.hotAfter || this.allowed < 1) return;
    routine.heat = null;
    routine.body = this.cloneOf(routine.body, true) as Routine['body'];
  }

  private compile<Same extends AnyNode>(form: Same): Same {
    const text = `'use strict'; return ${Function.prototype.toString.call(form)} // ${this.mark} ${this.made++}`;
    // eslint-disable-next-line no-new-func -- the one place, and the text is a function of this folder
    return new Function(text)() as Same;
  }
}

function leadsToNodes(part: unknown): boolean {
  if (Array.isArray(part)) return part.some(leadsToNodes);
  return (
    part instanceof Heat || isRoutine(part) || (typeof part === 'function' && (part as Cloneable).recipe !== undefined)
  );
}

function isRoutine(part: unknown): part is Routine {
  return typeof part === 'object' && part !== null && 'heat' in part;
}

/** Has the syntax that forms have. If a compiler or a coverage tool makes that call helpers, its clone fails, and no other is made. */
const canary =
  ({ values }: { values: unknown[] }) =>
  (first = values[0]): unknown => [
    typeof first === 'bigint',
    typeof first === 'object',
    first instanceof Object,
    first ?? null,
  ];

/** Clones need code to be made from strings, which a page may forbid and report. So by default only Node has them. */
export function clonesByDefault(): boolean {
  const { process: host, document: page } = globalThis as {
    process?: { versions?: { node?: unknown } };
    document?: unknown;
  };
  return host?.versions?.node !== undefined && page === undefined;
}
