function escapeTime(cx, cy) {
  let x = 0;
  let y = 0;
  let steps = 0;
  while (steps < 200 && x * x + y * y <= 4) {
    const next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
    steps++;
  }
  return steps;
}

let total = 0;
for (let row = 0; row < 320; row++) {
  for (let column = 0; column < 320; column++) total += escapeTime(column / 128 - 2, row / 128 - 1.25);
}
print(total);
