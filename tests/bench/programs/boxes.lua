local function leaf(key) return { key = key, left = false, right = false } end

local function insert(at, key)
  while at.key ~= key do
    if key < at.key then
      if not at.left then at.left = leaf(key) end
      at = at.left
    else
      if not at.right then at.right = leaf(key) end
      at = at.right
    end
  end
end

local function depths(tree, depth)
  if tree then return depth + depths(tree.left, depth + 1) + depths(tree.right, depth + 1) end
  return 0
end

local seed, total = 1, 0
for _ = 1, 200 do
  local root = leaf(5000)
  for _ = 1, 2000 do
    seed = (seed * 1103 + 12345) % 10007
    insert(root, seed)
  end
  total = total + depths(root, 0)
end
print(total)
