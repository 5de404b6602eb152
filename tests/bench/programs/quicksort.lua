local function quicksort(xs, low, high)
  if low >= high then return end
  local pivot = xs[(low + high) // 2]
  local i, j = low, high
  while i <= j do
    while xs[i] < pivot do i = i + 1 end
    while xs[j] > pivot do j = j - 1 end
    if i <= j then
      xs[i], xs[j] = xs[j], xs[i]
      i = i + 1
      j = j - 1
    end
  end
  quicksort(xs, low, j)
  quicksort(xs, i, high)
end

local xs = {}
local seed = 1
for i = 1, 400000 do
  seed = (seed * 1021 + 7) % 1048573
  xs[i] = seed
end
quicksort(xs, 1, #xs)
local sum = 0
for _, x in ipairs(xs) do sum = (sum * 31 + x) % 1000003 end
print(sum)
