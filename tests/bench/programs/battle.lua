local Dice = {}
Dice.__index = Dice
function Dice:roll(sides)
  self.seed = (self.seed * 75 + 74) % 65537
  return self.seed % sides + 1
end

local max, min = math.max, math.min
local Fighter = {}
Fighter.__index = Fighter
function Fighter.new(name, level)
  local stats = { attack = 6 + level, defence = 2 + level // 2, speed = 10 - level }
  local health = 60 + level * 9
  return setmetatable({ name = name, health = health, most = health, stats = stats, effects = {} }, Fighter)
end
function Fighter:is_alive() return self.health > 0 end
function Fighter:power_of(kind)
  local total = 0
  for _, effect in ipairs(self.effects) do
    if effect.kind == kind then total = total + effect.power end
  end
  return total
end
function Fighter:heal(by) self.health = min(self.most, self.health + by) end
function Fighter:hurt(by)
  local taken = max(1, by - self.stats.defence - self:power_of("shield"))
  self.health = self.health - taken
  return taken
end
function Fighter:add(kind, power, turns)
  for _, effect in ipairs(self.effects) do
    if effect.kind == kind then
      effect.turns = max(effect.turns, turns)
      return
    end
  end
  self.effects[#self.effects + 1] = { kind = kind, power = power, turns = turns }
end
function Fighter:tick()
  self.health = self.health - self:power_of("poison")
  if self:is_alive() then self:heal(self:power_of("regen")) end
  local effects = self.effects
  for i = #effects, 1, -1 do
    effects[i].turns = effects[i].turns - 1
    if effects[i].turns <= 0 then table.remove(effects, i) end
  end
end

local function weakest(party)
  local best
  for i = 1, #party do
    if party[i]:is_alive() and party[i].health <= party[best or i].health then best = i end
  end
  return best
end

local REST = { tag = "rest" }
local function choose(me, foes, dice)
  local target = weakest(foes)
  if not target or me:power_of("stun") > 0 then return REST end
  local roll = dice:roll(10)
  if roll <= 2 then return { tag = "curse", target = target, kind = "poison" }
  elseif roll == 3 then return { tag = "curse", target = target, kind = "stun" }
  elseif roll == 4 then return { tag = "bless", kind = me.health * 2 < me.most and "regen" or "rage" }
  elseif roll == 5 then return { tag = "bless", kind = "shield" }
  else return { tag = "strike", target = target } end
end

local function turn(own, foes, dice)
  local dealt = 0
  for _, me in ipairs(own) do
    if me:is_alive() then
      local action = choose(me, foes, dice)
      if action.tag == "strike" then
        local blow = me.stats.attack + me:power_of("rage") + dice:roll(6)
        dealt = dealt + foes[action.target]:hurt(blow)
      elseif action.tag == "curse" then foes[action.target]:add(action.kind, dice:roll(3), 1 + dice:roll(2))
      elseif action.tag == "bless" then me:add(action.kind, 1 + dice:roll(4), 4)
      else me:heal(1) end
      me:tick()
    end
  end
  return dealt
end

local function party(names, dice)
  local fighters = {}
  for i, name in ipairs(names) do fighters[i] = Fighter.new(name, dice:roll(6)) end
  return fighters
end

local function stands(fighters)
  for _, each in ipairs(fighters) do
    if each:is_alive() then return true end
  end
  return false
end

local dice = setmetatable({ seed = 7 }, Dice)
local wins, rounds, dealt = 0, 0, 0
for _ = 1, 2000 do
  local heroes = party({ "Ash", "Bryn", "Cole", "Dara" }, dice)
  local foes = party({ "Ogre", "Hexer", "Wolf", "Imp" }, dice)
  while stands(heroes) and stands(foes) do
    dealt = dealt + turn(heroes, foes, dice)
    dealt = dealt + turn(foes, heroes, dice)
    rounds = rounds + 1
  end
  if weakest(heroes) then wins = wins + 1 end
end
print(wins .. " " .. rounds .. " " .. dealt)
