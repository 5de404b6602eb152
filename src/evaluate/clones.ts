// Private clones of hot nodes. V8 keeps its type feedback for each function in the source, so in a process that has run
// a few programs no node can be inlined into another. A clone is a form that is compiled again from its own text. V8 then
// knows that its parts never change, and inlines the nodes below it. That text is ours alone: all that comes from a
// script is passed to it as values.
//
// V8 inlines only so much into one function, and optimises every clone with all that it inlines. So a hot tree is cut
// into regions of that size, and only the root of each is cloned.
import { isStackOverflow } from '../diagnostics/index.js';
import type { Budget } from '../runtime/index.js';
import { type AnyForm, type AnyNode, type Form, type FormVariant, variantOf } from './variants.js';

/** Passes of a loop, or calls of a function. A clone starts cold, and takes about so many to pay for itself. */
export const HOT_AFTER = 20_000;
/** In one program. Each takes some kilobytes. */
export const MAX_CLONES = 4000;
/** The nodes that are made again between two looks at the clock. */
const MAX_NODES_AT_ONCE = 4000;
const NODES_PER_MS = 8;
/** The nodes of one program that remember how they were made. */
export const MAX_RECIPES = 100_000;
const NEVER = 2 ** 30;
/** Below a region's root. V8 inlines 920 bytes, and weights are estimates. */
const REGION_WEIGHT = 500;
/** What a call into another region costs the one that makes it. */
const CALL_WEIGHT = 20;

interface Recipe {
  readonly form: AnyForm;
  readonly parts: object;
  /** Once it is known to be hot. */
  plan: Plan | undefined;
  clone: AnyNode | undefined;
}

interface Plan {
  readonly variant: FormVariant;
  /** With the nodes below it in its region. */
  readonly weight: number;
  isRoot: boolean;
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
    if (this.recipes++ < MAX_RECIPES) (node as Cloneable).recipe = { form, parts, plan: undefined, clone: undefined };
  }

  newHeat<Node extends AnyNode>(): Heat<Node> | null {
    return this.recipes < MAX_RECIPES ? new Heat(this, this.hotAfter) : null;
  }

  /** The node itself if it cannot be cloned. */
  cloneOfHot<Node extends AnyNode>(node: Node, budget: Budget): Node {
    const { recipe } = node as Cloneable;
    if (!recipe || recipe.clone || this.isSpent) return (recipe?.clone as Node) ?? node;
    this.allowed = Math.min(MAX_NODES_AT_ONCE, budget.timeLeft * NODES_PER_MS);
    try {
      if (this.made === 0) this.compile(String(canary))({ values: [1n] } as never)();
      const plan = this.planOf(recipe);
      if (plan) plan.isRoot = true;
      return (this.remade(recipe) as Node) ?? node;
    } catch (error) {
      // Anything else means that code from strings is forbidden, or that some tool has rewritten ours.
      this.isRefused = !isStackOverflow(error);
      return node;
    }
  }

  /** Cuts the heaviest children off, until what is left below the node fits in a region. */
  private planOf(recipe: Recipe): Plan | undefined {
    if (recipe.plan || this.allowed-- < 1) return recipe.plan;
    const parts = Object.values(recipe.parts).flat();
    const children = parts.flatMap((part) => {
      const own = recipeOf(part);
      return (own && this.planOf(own)) ?? [];
    });
    const weightOf = ({ isRoot, weight }: Plan): number => (isRoot ? CALL_WEIGHT : weight);
    let below = children.reduce((sum, child) => sum + weightOf(child), 0);
    for (const child of children.sort((a, b) => weightOf(b) - weightOf(a))) {
      if (below <= REGION_WEIGHT || weightOf(child) <= 3 * CALL_WEIGHT) break;
      below -= weightOf(child) - CALL_WEIGHT;
      child.isRoot = true;
    }
    const variant = variantOf(
      recipe.form,
      mapParts(recipe.parts, (part) => part),
    );
    return (recipe.plan = {
      variant,
      weight: below + variant.weight,
      isRoot: parts.some((part) => part instanceof Heat),
    });
  }

  private remade(recipe: Recipe): AnyNode | undefined {
    const { plan } = recipe;
    if (!plan || recipe.clone) return recipe.clone;
    const parts = mapParts(recipe.parts, (part) => {
      const own = recipeOf(part);
      return (own && this.remade(own)) ?? part;
    });
    const { variant } = plan;
    const form = plan.isRoot && !this.isSpent ? this.compile(variant.text) : (variant.shared ??= formOf(variant.text));
    return (recipe.clone = form(parts as never));
  }

  private compile(text: string): AnyForm {
    return formOf(`${text} // ${this.mark} ${this.made++}`);
  }
}

function formOf(text: string): AnyForm {
  // eslint-disable-next-line no-new-func -- the one place, and the text is a function of this folder
  return new Function(`'use strict'; return ${text}`)() as AnyForm;
}

function recipeOf(part: unknown): Recipe | undefined {
  return typeof part === 'function' ? (part as Cloneable).recipe : undefined;
}

/** The parts of a hot node, which has no heat, with each that may be a node changed. */
function mapParts(parts: object, change: (part: unknown) => unknown): object {
  const changed: Record<string, unknown> = {};
  for (const [name, part] of Object.entries(parts))
    changed[name] =
      part instanceof Heat ? null : Array.isArray(part) && part.some(recipeOf) ? part.map(change) : change(part);
  return changed;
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
