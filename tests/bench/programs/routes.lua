local abs = math.abs
local function distance(a, b) return abs(a.x - b.x) + abs(a.y - b.y) end
local function key_of(pos) return pos.y * 1000 + pos.x end

local COSTS = { road = 1, grass = 2, swamp = 5 }
local Grid = {}
Grid.__index = Grid
function Grid:has(pos) return pos.x >= 0 and pos.y >= 0 and pos.x < self.size and pos.y < self.size end
function Grid:cost_at(pos)
  if not self:has(pos) then return nil end
  return COSTS[self.cells[pos.y * self.size + pos.x + 1]]
end

local Heap = {}
Heap.__index = Heap
function Heap:push(open)
  local items = self.items
  local at = #items + 1
  while at > 1 and items[at // 2].guess > open.guess do
    items[at] = items[at // 2]
    at = at // 2
  end
  items[at] = open
end
function Heap:pop()
  local items = self.items
  local last = table.remove(items)
  local count = #items
  if count == 0 then return last end
  local first, at = items[1], 1
  while at * 2 <= count do
    local child = at * 2
    if child < count and items[child + 1].guess < items[child].guess then child = child + 1 end
    if items[child].guess >= last.guess then break end
    items[at] = items[child]
    at = child
  end
  items[at] = last
  return first
end

local steps = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } }
local function route(grid, from, to)
  local open = setmetatable({ items = {} }, Heap)
  local costs, came = { [key_of(from)] = 0 }, {}
  open:push({ pos = from, cost = 0, guess = distance(from, to) })
  for here in Heap.pop, open do
    if here.pos.x == to.x and here.pos.y == to.y then
      local path, before = { to }, came[key_of(to)]
      while before do
        path[#path + 1] = before
        before = came[key_of(before)]
      end
      return path
    end
    if here.cost <= costs[key_of(here.pos)] then
      for _, step in ipairs(steps) do
        local pos = { x = here.pos.x + step[1], y = here.pos.y + step[2] }
        local toll = grid:cost_at(pos)
        if toll then
          local cost, key = here.cost + toll, key_of(pos)
          if cost < (costs[key] or 1000000) then
            costs[key] = cost
            came[key] = here.pos
            open:push({ pos = pos, cost = cost, guess = cost + distance(pos, to) })
          end
        end
      end
    end
  end
end

local seed = 9
local function roll(sides)
  seed = (seed * 75 + 74) % 65537
  return seed % sides
end

local SIZE = 60
local terrains = { "road", "road", "grass", "grass", "swamp", "wall" }
local grid = setmetatable({ size = SIZE, cells = {} }, Grid)
for i = 1, SIZE * SIZE do grid.cells[i] = terrains[roll(6) + 1] end

local found, length = 0, 0
for _ = 1, 100 do
  local from = { x = roll(SIZE), y = roll(SIZE) }
  local to = { x = roll(SIZE), y = roll(SIZE) }
  local path = route(grid, from, to)
  if path then
    found = found + 1
    length = length + #path
  end
end
print(found .. " " .. length)
