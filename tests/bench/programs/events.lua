local function is_before(a, b) return a.at < b.at or (a.at == b.at and a.serial < b.serial) end

local Queue = {}
Queue.__index = Queue
function Queue:add(at, event)
  local heap = self.heap
  self.serial = self.serial + 1
  heap[#heap + 1] = { at = at, serial = self.serial, event = event }
  local child = #heap
  while child > 1 do
    local parent = child // 2
    if not is_before(heap[child], heap[parent]) then break end
    heap[child], heap[parent] = heap[parent], heap[child]
    child = parent
  end
end
function Queue:next()
  local heap = self.heap
  local last = table.remove(heap)
  if #heap == 0 then return last end
  local first = heap[1]
  heap[1] = last
  local parent = 1
  while true do
    local least = parent
    for child = parent * 2, math.min(parent * 2 + 1, #heap) do
      if is_before(heap[child], heap[least]) then least = child end
    end
    if least == parent then return first end
    heap[least], heap[parent] = heap[parent], heap[least]
    parent = least
  end
end

local seed = 11
local function roll(sides)
  seed = (seed * 75 + 74) % 65537
  return seed % sides
end

local dishes = { "stew", "ale", "bread", "pie", "cider" }
local prices = { stew = 5, ale = 2, bread = 1, pie = 4, cider = 3 }
local guests, sold = {}, {}
local queue = setmetatable({ heap = {}, serial = 0 }, Queue)
local takings, waited, late = 0, 0, 0
local listeners = {
  function(_, dish) sold[dish] = (sold[dish] or 0) + 1 end,
  function(_, dish) takings = takings + prices[dish] end,
  function(at) if at % 100 > 80 then late = late + 1 end end,
}

local function handle(now, event)
  local tag, id = event.tag, event.guest
  if tag == "arrive" then
    guests[id] = { purse = 5 + roll(20), waited = 0, since = now, meals = 0 }
    queue:add(now + 1 + roll(5), { tag = "order", guest = id, dish = dishes[roll(5) + 1] })
    if id < 12000 then queue:add(now + roll(2), { tag = "arrive", guest = id + 1 }) end
    return
  end
  local guest = guests[id]
  if not guest then return end
  if tag == "order" then
    local price = prices[event.dish]
    if guest.purse < price then return queue:add(now + 1, { tag = "leave", guest = id }) end
    guest.purse = guest.purse - price
    guest.since = now
    for _, listener in ipairs(listeners) do listener(now, event.dish) end
    queue:add(now + 1 + roll(9), { tag = "serve", guest = id })
  elseif tag == "serve" then
    guest.waited = guest.waited + now - guest.since
    guest.meals = guest.meals + 1
    queue:add(now + 5 + roll(20), { tag = "order", guest = id, dish = dishes[roll(5) + 1] })
  else
    guests[id] = nil
    waited = waited + guest.waited
  end
end

queue:add(0, { tag = "arrive", guest = 1 })
local handled = 0
for timed in Queue.next, queue do
  handle(timed.at, timed.event)
  handled = handled + 1
end
print(handled .. " " .. takings .. " " .. waited .. " " .. late .. " " .. sold.ale)
