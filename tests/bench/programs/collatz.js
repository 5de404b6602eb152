function chainLength(n) {
  let length = 1;
  while (n !== 1) {
    n = n % 2 === 0 ? n / 2 : 3 * n + 1;
    length++;
  }
  return length;
}

let hash = 0;
for (let start = 5000000000; start < 5000020000; start++) hash = (hash * 1000003 + chainLength(start)) % 1000000007;
print(hash);
