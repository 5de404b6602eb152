const add = (a, b) => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });
const scale = (a, k) => ({ x: a.x * k, y: a.y * k, z: a.z * k });
const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;

let position = { x: 1, y: 0, z: 0 };
let velocity = { x: 0, y: 1, z: 0.1 };
for (let step = 0; step < 400000; step++) {
  const squared = dot(position, position);
  velocity = add(velocity, scale(position, -0.001 / (squared * Math.sqrt(squared))));
  position = add(position, scale(velocity, 0.001));
}
print(position.x.toFixed(4));
