function grow(depth) {
  if (depth === 0) return { value: 1, children: [] };
  return { value: depth, children: [grow(depth - 1), grow(depth - 1)] };
}

function sum(tree) {
  let total = tree.value;
  for (const child of tree.children) total += sum(child);
  return total;
}

let total = 0;
for (let round = 0; round < 80; round++) total += sum(grow(12));
print(total);
