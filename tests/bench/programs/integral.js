const curve = (x) => Math.sqrt(Math.abs(1 - x * x)) + Math.min(x, 0.5);

const steps = 2000000;
let sum = 0;
let tenths = 0;
for (let i = 0; i < steps; i++) {
  const height = curve((i + 0.5) / steps);
  sum += height;
  tenths += Math.trunc(height * 10);
}
print(`${(sum / steps).toFixed(6)} ${tenths}`);
