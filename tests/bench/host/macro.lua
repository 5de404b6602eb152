local armour = { 12, 15, 18 }
local names = { "goblin", "orc", "troll" }

local function damage(bonus, is_critical)
  local total = roll(8) + bonus
  if is_critical then total = total + roll(8) end
  return total
end

local dealt = 0
for target = 1, 3 do
  local die = roll(20) + 12
  if die >= armour[target] then
    local amount = damage(3, die == 32)
    dealt = dealt + amount
    print("hit the " .. names[target] .. " for " .. amount)
  else
    print("missed the " .. names[target])
  end
end
