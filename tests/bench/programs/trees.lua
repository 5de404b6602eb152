local function grow(depth)
  if depth == 0 then return { value = 1, children = {} } end
  return { value = depth, children = { grow(depth - 1), grow(depth - 1) } }
end

local function sum(tree)
  local total = tree.value
  for _, child in ipairs(tree.children) do total = total + sum(child) end
  return total
end

local total = 0
for round = 1, 80 do total = total + sum(grow(12)) end
print(total)
