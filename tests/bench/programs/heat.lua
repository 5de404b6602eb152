local size = 100
local grid, next = {}, {}
for i = 1, size * size do grid[i] = 0.0; next[i] = 0.0 end
for x = 1, size do grid[x] = 100.0; next[x] = 100.0 end

for round = 1, 400 do
  for y = 1, size - 2 do
    for x = 2, size - 1 do
      local at = y * size + x
      next[at] = 0.25 * (grid[at - 1] + grid[at + 1] + grid[at - size] + grid[at + size])
    end
  end
  grid, next = next, grid
end
print(string.format("%.1f", grid[10 * size + 51]))
