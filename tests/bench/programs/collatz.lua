-- fengari's integers have 32 bits, so there this runs in floats.
local one = math.maxinteger > 2 ^ 31 and 1 or 1.0

local function chain_length(n)
  local length = 1
  while n ~= 1 do
    if n % 2 == 0 then n = n // 2 else n = 3 * n + 1 end
    length = length + 1
  end
  return length
end

local hash = 0 * one
for start = one * 50000 * 100000, one * 50000 * 100000 + 19999 do
  hash = (hash * 1000003 + chain_length(start)) % 1000000007
end
print(string.format("%.0f", hash))
