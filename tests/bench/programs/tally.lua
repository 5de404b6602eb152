local function size(map)
  local count = 0
  for _ in pairs(map) do count = count + 1 end
  return count
end

local words, counts, squares = {}, {}, {}
for n = 0, 4999 do words[n + 1] = "word" .. (n * 7919 % 5003) end
for i = 0, 1499999 do
  local word = words[i * 31 % 5000 + 1]
  counts[word] = (counts[word] or 0) + 1
  squares[i % 977 * (i % 89)] = i
end
print(size(counts) + counts["word0"] + size(squares) + squares[0])
