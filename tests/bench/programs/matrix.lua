local function matrix(size)
  local rows = {}
  for i = 1, size do
    rows[i] = {}
    for j = 1, size do rows[i][j] = 0.0 + (i - 1) * (j - 1) % 7 end
  end
  return rows
end

local size = 200
local a, b, product = matrix(size), matrix(size), matrix(size)
for i = 1, size do
  for j = 1, size do
    local sum = 0.0
    for k = 1, size do sum = sum + a[i][k] * b[k][j] end
    product[i][j] = sum
  end
end
print(string.format("%.0f", product[58][34]))
