local SIZE = 120
local STEPS = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } }

-- Lua has no keys that go by content, so a pair is packed into a number.
local function distances(walls)
  local seen, queue, total, next = { [0] = 0 }, { { 0, 0 } }, 0, 1
  while next <= #queue do
    local x, y = queue[next][1], queue[next][2]
    local distance = seen[x * 1000 + y]
    total = total + distance
    for _, step in ipairs(STEPS) do
      local to = { x + step[1], y + step[2] }
      local inside = to[1] >= 0 and to[2] >= 0 and to[1] < SIZE and to[2] < SIZE
      if inside and (to[1] * to[2] + walls) % 7 ~= 3 and not seen[to[1] * 1000 + to[2]] then
        seen[to[1] * 1000 + to[2]] = distance + 1
        queue[#queue + 1] = to
      end
    end
    next = next + 1
  end
  return total
end

local total = 0
for walls = 0, 29 do total = total + distances(walls) end
print(total)
