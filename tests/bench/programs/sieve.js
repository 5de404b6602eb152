const limit = 1000000;
let total = 0;
for (let round = 0; round < 6; round++) {
  const composite = new Uint8Array(limit + 1);
  for (let i = 2; i <= limit; i++) {
    if (!composite[i]) {
      total++;
      for (let j = i * 2; j <= limit; j += i) composite[j] = 1;
    }
  }
}
print(total);
