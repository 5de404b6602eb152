function quicksort(xs, low, high) {
  if (low >= high) return;
  const pivot = xs[(low + high) >> 1];
  let i = low;
  let j = high;
  while (i <= j) {
    while (xs[i] < pivot) i++;
    while (xs[j] > pivot) j--;
    if (i <= j) {
      const kept = xs[i];
      xs[i] = xs[j];
      xs[j] = kept;
      i++;
      j--;
    }
  }
  quicksort(xs, low, j);
  quicksort(xs, i, high);
}

const xs = [];
let seed = 1;
for (let i = 0; i < 400000; i++) {
  seed = (seed * 1021 + 7) % 1048573;
  xs.push(seed);
}
quicksort(xs, 0, xs.length - 1);
let sum = 0;
for (const x of xs) sum = (sum * 31 + x) % 1000003;
print(sum);
