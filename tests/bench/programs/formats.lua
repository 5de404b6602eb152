local names = { "orc", "goblin", "troll", "imp" }
local total = 0
for turn = 0, 399999 do
  local line = string.format("turn %d: the %-8s takes %3d (%.2f%%)", turn, names[turn % 4 + 1], turn % 97, turn % 400 / 4)
  total = total + #line
end
print(total)
