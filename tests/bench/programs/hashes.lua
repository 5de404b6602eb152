local seed, shifted, hash = 42, 0x92d68ca2, 0x811c9dc5
for i = 1, 1500000 do
  seed = (seed * 1103515245 + 12345) & 0x7fffffff
  shifted = shifted ~ ((shifted << 13) & 0xffffffff)
  shifted = shifted ~ (shifted >> 17)
  shifted = shifted ~ ((shifted << 5) & 0xffffffff)
  hash = ((hash ~ (shifted & 255)) * 16777619) & 0xffffffff
end
print(seed .. " " .. (hash >> 1))
