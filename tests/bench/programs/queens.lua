local abs = math.abs

local function is_safe(columns, row, column)
  for earlier = 1, row - 1 do
    local other = columns[earlier]
    if other == column or abs(other - column) == row - earlier then return false end
  end
  return true
end

local function place(columns, row)
  if row > #columns then return 1 end
  local count = 0
  for column = 1, #columns do
    if is_safe(columns, row, column) then
      columns[row] = column
      count = count + place(columns, row + 1)
    end
  end
  return count
end

local total = 0
for _ = 1, 3 do total = total + place({ 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 }, 1) end
print(total)
