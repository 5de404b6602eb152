/** Something that may turn out to hold. Facts imply one another, also in circles, and this finds their least fixed point. */
export class Fact {
  private readonly followers: Fact[] = [];

  /** It holds once so many of the facts that imply it do. */
  constructor(private missing = 1) {}

  get holds(): boolean {
    return this.missing <= 0;
  }

  followsFrom(cause: Fact): this {
    if (cause.holds) this.advance();
    else if (cause !== NEVER) cause.followers.push(this);
    return this;
  }

  /** With no recursion, as one file can chain thousands of functions. */
  private advance(): void {
    for (let waiting: Fact[] = [this], next; (next = waiting.pop());)
      if (--next.missing === 0) for (const follower of next.followers.splice(0)) waiting.push(follower);
  }
}

export const ALWAYS = new Fact(0);
export const NEVER = new Fact(Infinity);

export function anyOf(facts: readonly Fact[]): Fact {
  return facts.length === 1 ? facts[0] : facts.reduce((any, fact) => any.followsFrom(fact), new Fact());
}

export function both(first: Fact, second: Fact): Fact {
  return new Fact(2).followsFrom(first).followsFrom(second);
}
