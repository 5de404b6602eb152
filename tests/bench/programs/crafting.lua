local Stock = {}
Stock.__index = Stock
function Stock:add(item, count)
  if count > 0 then self.counts[item] = (self.counts[item] or 0) + count end
end
function Stock:take(item, wanted)
  local have = self.counts[item]
  if not have then return wanted end
  if have > wanted then
    self.counts[item] = have - wanted
    return 0
  end
  self.counts[item] = nil
  return wanted - have
end
function Stock:size()
  local total = 0
  for _, count in pairs(self.counts) do total = total + count end
  return total
end

local seed = 5
local function roll(sides)
  seed = (seed * 75 + 74) % 65537
  return seed % sides
end

local TIERS, KINDS = 5, 12
local function name_of(tier, kind) return "item-" .. tier .. "-" .. kind end

local recipes = {}
for tier = 1, TIERS - 1 do
  for kind = 0, KINDS - 1 do
    local needs = {}
    for i = 1, 2 + roll(2) do
      needs[i] = { item = name_of(math.max(0, tier - 1 - roll(4) // 3), roll(KINDS)), count = 1 + roll(3) }
    end
    recipes[name_of(tier, kind)] = { makes = 1 + roll(3), time = tier + roll(4), needs = needs }
  end
end

local function craft(item, wanted, stock, plan)
  local missing = stock:take(item, wanted)
  if missing == 0 then return end
  local recipe = recipes[item]
  if recipe then
    local batches = (missing + recipe.makes - 1) // recipe.makes
    for _, need in ipairs(recipe.needs) do craft(need.item, need.count * batches, stock, plan) end
    stock:add(item, batches * recipe.makes - missing)
    plan.time = plan.time + batches * recipe.time
    plan.steps[#plan.steps + 1] = item
  else
    plan.gather[item] = (plan.gather[item] or 0) + missing
  end
end

local function depth_of(item, known)
  if known[item] then return known[item] end
  local recipe = recipes[item]
  if not recipe then return 0 end
  local deepest = 0
  for _, need in ipairs(recipe.needs) do deepest = math.max(deepest, depth_of(need.item, known)) end
  known[item] = deepest + 1
  return deepest + 1
end

local function cost_of(plan, prices)
  local cost = plan.time
  for item, count in pairs(plan.gather) do cost = cost + count * prices[item] end
  return cost
end

local prices = {}
for kind = 0, KINDS - 1 do prices[name_of(0, kind)] = 1 + roll(9) end

local stock = setmetatable({ counts = {} }, Stock)
local cost, steps, depths = 0, 0, 0
for order = 0, 8999 do
  local item = name_of(TIERS - 1 - roll(2), roll(KINDS))
  local plan = { gather = {}, steps = {}, time = 0 }
  craft(item, 1 + roll(4), stock, plan)
  cost = (cost + cost_of(plan, prices)) % 1000003
  steps = steps + #plan.steps
  depths = depths + depth_of(item, {})
  if order % 7 == 0 then stock:add(name_of(0, roll(KINDS)), 30) end
end
print(cost .. " " .. steps .. " " .. depths .. " " .. stock:size())
