let seed = 42;
let shifted = 2463534242;
let hash = 2166136261;
for (let i = 0; i < 1500000; i++) {
  seed = (Math.imul(seed, 1103515245) + 12345) & 0x7fffffff;
  shifted ^= shifted << 13;
  shifted ^= shifted >>> 17;
  shifted ^= shifted << 5;
  hash = Math.imul(hash ^ (shifted & 255), 16777619);
}
print(`${seed} ${hash >>> 1}`);
