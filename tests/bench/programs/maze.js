const SIZE = 120;
const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

function distances(walls) {
  const [seen, queue] = [new Map([[0, 0]]), [[0, 0]]];
  let total = 0;
  for (const [x, y] of queue) {
    const distance = seen.get(x * 1000 + y);
    total += distance;
    for (const [across, down] of STEPS) {
      const to = [x + across, y + down];
      if (to[0] < 0 || to[1] < 0 || to[0] >= SIZE || to[1] >= SIZE) continue;
      if ((to[0] * to[1] + walls) % 7 === 3 || seen.has(to[0] * 1000 + to[1])) continue;
      seen.set(to[0] * 1000 + to[1], distance + 1);
      queue.push(to);
    }
  }
  return total;
}

let total = 0;
for (let walls = 0; walls < 30; walls++) total += distances(walls);
print(String(total));
