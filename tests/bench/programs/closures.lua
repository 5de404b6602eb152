local function counter(step)
  local total = 0
  return function(n) total = (total + n * step) % 1000003; return total end
end

local function filter(xs, test)
  local kept, count = {}, 0
  for i = 1, #xs do
    if test(xs[i]) then count = count + 1; kept[count] = xs[i] end
  end
  return kept
end

local function map(xs, change)
  local made = {}
  for i = 1, #xs do made[i] = change(xs[i]) end
  return made
end

local function fold(xs, total, step)
  for i = 1, #xs do total = step(total, xs[i]) end
  return total
end

local xs = {}
for i = 1, 1000 do xs[i] = i - 1 end
local result = 0
for round = 1, 1500 do
  local add = counter(round)
  local kept = filter(xs, function(x) return x % 3 ~= round % 3 end)
  result = (result + fold(map(kept, add), 0, function(a, b) return (a + b) % 1000003 end)) % 1000003
end
print(result)
