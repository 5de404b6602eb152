const distance = (a, b) => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
const keyOf = (pos) => pos.y * 1000 + pos.x;
const COSTS = { road: 1, grass: 2, swamp: 5 };
class Grid {
  constructor(size, cells) {
    this.size = size;
    this.cells = cells;
  }
  has(pos) {
    return pos.x >= 0 && pos.y >= 0 && pos.x < this.size && pos.y < this.size;
  }
  costAt(pos) {
    return this.has(pos) ? COSTS[this.cells[pos.y * this.size + pos.x]] : undefined;
  }
}
class Heap {
  items = [];
  push(open) {
    const { items } = this;
    let at = items.length;
    while (at > 0 && items[(at - 1) >> 1].guess > open.guess) {
      items[at] = items[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    items[at] = open;
  }
  pop() {
    const { items } = this;
    const last = items.pop();
    if (items.length === 0) return last;
    const first = items[0];
    let at = 0;
    while (at * 2 + 1 < items.length) {
      let child = at * 2 + 1;
      if (child + 1 < items.length && items[child + 1].guess < items[child].guess) child++;
      if (items[child].guess >= last.guess) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return first;
  }
}
const steps = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
function route(grid, from, to) {
  const [open, costs, came] = [new Heap(), new Map([[keyOf(from), 0]]), new Map()];
  open.push({ pos: from, cost: 0, guess: distance(from, to) });
  for (let here; (here = open.pop());) {
    if (here.pos.x === to.x && here.pos.y === to.y) {
      const path = [to];
      for (let before = to; (before = came.get(keyOf(before)));) path.push(before);
      return path;
    }
    if (here.cost > costs.get(keyOf(here.pos))) continue;
    for (const [dx, dy] of steps) {
      const pos = { x: here.pos.x + dx, y: here.pos.y + dy };
      const toll = grid.costAt(pos);
      if (toll === undefined) continue;
      const [cost, key] = [here.cost + toll, keyOf(pos)];
      if (cost < (costs.get(key) ?? 1000000)) {
        costs.set(key, cost);
        came.set(key, here.pos);
        open.push({ pos, cost, guess: cost + distance(pos, to) });
      }
    }
  }
}
let seed = 9;
const roll = (sides) => (seed = (seed * 75 + 74) % 65537) % sides;
const SIZE = 60;
const terrains = ['road', 'road', 'grass', 'grass', 'swamp', 'wall'];
const grid = new Grid(
  SIZE,
  Array.from({ length: SIZE * SIZE }, () => terrains[roll(6)]),
);
let [found, length] = [0, 0];
for (let n = 0; n < 100; n++) {
  const path = route(grid, { x: roll(SIZE), y: roll(SIZE) }, { x: roll(SIZE), y: roll(SIZE) });
  if (path) {
    found++;
    length += path.length;
  }
}
print(`${found} ${length}`);
