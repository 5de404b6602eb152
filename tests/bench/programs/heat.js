const size = 100;
let grid = new Float32Array(size * size).fill(100, 0, size);
let next = grid.slice();

for (let round = 0; round < 400; round++) {
  for (let y = 1; y < size - 1; y++) {
    for (let x = 1; x < size - 1; x++) {
      const at = y * size + x;
      next[at] = 0.25 * (grid[at - 1] + grid[at + 1] + grid[at - size] + grid[at + size]);
    }
  }
  [grid, next] = [next, grid];
}
print(grid[10 * size + 50].toFixed(1));
