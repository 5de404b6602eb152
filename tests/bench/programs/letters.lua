local byte, char, min = string.byte, string.char, math.min
local chars = {}
for i = 0, 1499 do chars[i + 1] = char(97 + i * i % 23) end
local text = table.concat(chars)
for round = 1, 700 do
  local shifted = {}
  for i = 1, #text do shifted[i] = char(97 + (byte(text, i) - 94) % 26) end
  text = table.concat(shifted)
end

local a, b = text:sub(1, 1000), text:sub(501, 1500)
local row = {}
for j = 0, #b do row[j] = j end
for i = 1, #a do
  local corner = row[0]
  row[0] = i
  for j = 1, #b do
    local changed = byte(a, i) == byte(b, j) and corner or corner + 1
    corner = row[j]
    row[j] = min(changed, min(row[j], row[j - 1]) + 1)
  end
end
print(text:sub(1, 8) .. " " .. row[#b])
