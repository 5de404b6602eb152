const words = Array.from({ length: 5000 }, (_, n) => `word${(n * 7919) % 5003}`);
const counts = new Map();
const squares = new Map();
for (let i = 0; i < 1500000; i++) {
  const word = words[(i * 31) % 5000];
  counts.set(word, (counts.get(word) ?? 0) + 1);
  squares.set((i % 977) * (i % 89), i);
}
print(counts.size + counts.get('word0') + squares.size + squares.get(0));
