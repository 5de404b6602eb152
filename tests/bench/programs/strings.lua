local vowels, long_words = 0, 0
local byte = string.byte
for round = 1, 30 do
  local parts = {}
  for i = 0, 7999 do parts[#parts + 1] = "item" .. i * 7 .. " " end
  local text = table.concat(parts)
  for i = 1, #text do
    local c = byte(text, i)
    if c == 101 or c == 105 then vowels = vowels + 1 end
  end
  for word in text:gmatch("[^ ]+") do
    if #word > 8 then long_words = long_words + 1 end
  end
end
print(vowels .. " " .. long_words)
