const leaf = (key) => ({ key, left: null, right: null });

function insert(at, key) {
  while (at.key !== key) at = key < at.key ? (at.left ??= leaf(key)) : (at.right ??= leaf(key));
}

const depths = (tree, depth) => (tree ? depth + depths(tree.left, depth + 1) + depths(tree.right, depth + 1) : 0);

let [seed, total] = [1, 0];
for (let round = 0; round < 200; round++) {
  const root = leaf(5000);
  for (let i = 0; i < 2000; i++) insert(root, (seed = (seed * 1103 + 12345) % 10007));
  total += depths(root, 0);
}
print(String(total));
