local limit = 1000000
local total = 0
for round = 1, 6 do
  local composite = {}
  for i = 1, limit do composite[i] = false end
  for i = 2, limit do
    if not composite[i] then
      total = total + 1
      for j = i * 2, limit, i do composite[j] = true end
    end
  end
end
print(total)
