const matrix = (size) => Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => (i * j) % 7));

const size = 200;
const [a, b, product] = [matrix(size), matrix(size), matrix(size)];
for (let i = 0; i < size; i++) {
  for (let j = 0; j < size; j++) {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += a[i][k] * b[k][j];
    product[i][j] = sum;
  }
}
print(product[57][33].toFixed(0));
