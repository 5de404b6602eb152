let x = 88172645463325252n;
let sum = 0n;
for (let i = 0; i < 500000; i++) {
  x ^= BigInt.asUintN(64, x << 13n);
  x ^= x >> 7n;
  x ^= BigInt.asUintN(64, x << 17n);
  sum += x >> 54n;
}
print(sum);
