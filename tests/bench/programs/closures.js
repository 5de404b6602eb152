function counter(step) {
  let total = 0;
  return (n) => (total = (total + n * step) % 1000003);
}

const xs = Array.from({ length: 1000 }, (_, index) => index);
let result = 0;
for (let round = 1; round <= 1500; round++) {
  const add = counter(round);
  result =
    (result +
      xs
        .filter((x) => x % 3 !== round % 3)
        .map(add)
        .reduce((a, b) => (a + b) % 1000003, 0)) %
    1000003;
}
print(result);
