class Stock {
  counts = new Map();
  add(item, count) {
    if (count > 0) this.counts.set(item, (this.counts.get(item) ?? 0) + count);
  }
  take(item, wanted) {
    const have = this.counts.get(item);
    if (have === undefined) return wanted;
    if (have > wanted) {
      this.counts.set(item, have - wanted);
      return 0;
    }
    this.counts.delete(item);
    return wanted - have;
  }
  size() {
    return [...this.counts.values()].reduce((total, count) => total + count, 0);
  }
}
let seed = 5;
const roll = (sides) => (seed = (seed * 75 + 74) % 65537) % sides;
const [TIERS, KINDS] = [5, 12];
const nameOf = (tier, kind) => `item-${tier}-${kind}`;
const recipes = new Map();
for (let tier = 1; tier < TIERS; tier++)
  for (let kind = 0; kind < KINDS; kind++) {
    const needs = Array.from({ length: 2 + roll(2) }, () => ({
      item: nameOf(Math.max(0, tier - 1 - Math.floor(roll(4) / 3)), roll(KINDS)),
      count: 1 + roll(3),
    }));
    recipes.set(nameOf(tier, kind), { makes: 1 + roll(3), time: tier + roll(4), needs });
  }
function craft(item, wanted, stock, plan) {
  const missing = stock.take(item, wanted);
  if (missing === 0) return;
  const recipe = recipes.get(item);
  if (!recipe) return void plan.gather.set(item, (plan.gather.get(item) ?? 0) + missing);
  const batches = Math.ceil(missing / recipe.makes);
  for (const need of recipe.needs) craft(need.item, need.count * batches, stock, plan);
  stock.add(item, batches * recipe.makes - missing);
  plan.time += batches * recipe.time;
  plan.steps.push(item);
}
function depthOf(item, known) {
  if (known.has(item)) return known.get(item);
  const recipe = recipes.get(item);
  if (!recipe) return 0;
  let deepest = 0;
  for (const need of recipe.needs) deepest = Math.max(deepest, depthOf(need.item, known));
  known.set(item, deepest + 1);
  return deepest + 1;
}
function costOf(plan, prices) {
  let cost = plan.time;
  for (const [item, count] of plan.gather) cost += count * prices.get(item);
  return cost;
}
const prices = new Map();
for (let kind = 0; kind < KINDS; kind++) prices.set(nameOf(0, kind), 1 + roll(9));
const stock = new Stock();
let [cost, steps, depths] = [0, 0, 0];
for (let order = 0; order < 9000; order++) {
  const item = nameOf(TIERS - 1 - roll(2), roll(KINDS));
  const plan = { gather: new Map(), steps: [], time: 0 };
  craft(item, 1 + roll(4), stock, plan);
  cost = (cost + costOf(plan, prices)) % 1000003;
  steps += plan.steps.length;
  depths += depthOf(item, new Map());
  if (order % 7 === 0) stock.add(nameOf(0, roll(KINDS)), 30);
}
print(`${cost} ${steps} ${depths} ${stock.size()}`);
