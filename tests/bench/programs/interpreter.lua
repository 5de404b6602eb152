local function tokens_of(text)
  local tokens, at = {}, 1
  while at <= #text do
    local digits, letters = text:match("^%d+", at), text:match("^%a+", at)
    local word = digits or letters or text:sub(at, at)
    if digits then tokens[#tokens + 1] = { tag = "number", value = tonumber(digits) }
    elseif letters then tokens[#tokens + 1] = { tag = "name", value = letters }
    elseif word ~= " " then tokens[#tokens + 1] = { tag = "symbol", value = word } end
    at = at + #word
  end
  return tokens
end

local LEVELS = { ["<"] = 1, ["+"] = 2, ["-"] = 2, ["*"] = 3, ["%"] = 3 }
local Parser = {}
Parser.__index = Parser
function Parser:next()
  self.at = self.at + 1
  return self.tokens[self.at - 1]
end
function Parser:precedence()
  local token = self.tokens[self.at]
  return token and LEVELS[token.value] or 0
end
function Parser:part()
  local expr = self:binary(1)
  self.at = self.at + 1
  return expr
end
function Parser:binary(least)
  local left = self:atom()
  while self:precedence() >= least do
    local level = self:precedence()
    left = { tag = "binary", operator = self:next().value, left = left, right = self:binary(level + 1) }
  end
  return left
end
function Parser:atom()
  local token = self:next()
  if token.tag == "symbol" then return self:part() end
  if token.value == "if" then return { tag = "if", test = self:part(), yes = self:part(), no = self:binary(1) } end
  if token.value ~= "let" then return { tag = token.tag, value = token.value } end
  local name = self:next().value
  self.at = self.at + 1
  return { tag = "let", name = name, value = self:part(), body = self:binary(1) }
end

local function look_up(name, scope, globals)
  while scope do
    if scope.name == name then return scope.value end
    scope = scope.outer
  end
  return globals[name]
end

local function run(expr, scope, globals)
  local tag = expr.tag
  if tag == "number" then return expr.value
  elseif tag == "name" then return look_up(expr.value, scope, globals)
  elseif tag == "binary" then
    local a, b, operator = run(expr.left, scope, globals), run(expr.right, scope, globals), expr.operator
    if operator == "+" then return a + b
    elseif operator == "-" then return a - b
    elseif operator == "*" then return a * b
    elseif operator == "%" then return a % b
    else return a < b and 1 or 0 end
  elseif tag == "let" then
    return run(expr.body, { name = expr.name, value = run(expr.value, scope, globals), outer = scope }, globals)
  else
    return run(run(expr.test, scope, globals) ~= 0 and expr.yes or expr.no, scope, globals)
  end
end

local sources = {
  "let base = level * 3 + luck in if base < 40 then base * 2 else base + armour % 7",
  "let a = (luck + 11) * (level + 2) in let b = a % 13 in if b < 6 then a - b else a + b * armour",
  "if armour < level then (level - armour) * 4 + 1 else let gap = armour - level in gap * gap % 17",
}
local globals, total = {}, 0
for round = 0, 1499 do
  local expr = setmetatable({ tokens = tokens_of(sources[round % 3 + 1]), at = 1 }, Parser):binary(1)
  for level = 0, 59 do
    globals.level, globals.luck, globals.armour = level, round % 10, total % 50
    total = (total + run(expr, nil, globals)) % 1000003
  end
end
print(total)
