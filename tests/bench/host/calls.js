function twice(n) {
  return 2 * n;
}

function roll_many(count) {
  let total = 0;
  for (let i = 0; i < count; i++) total += roll(6);
  return total;
}
