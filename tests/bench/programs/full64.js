const mask = 0xffffffffffffffffn;
let x = 88172645463325252n;
let sum = 0n;
for (let i = 0; i < 500000; i++) {
  x ^= (x << 13n) & mask;
  x ^= x >> 7n;
  x ^= (x << 17n) & mask;
  sum += x >> 54n;
}
print(sum);
