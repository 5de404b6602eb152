local function escape_time(cx, cy)
  local x, y, steps = 0.0, 0.0, 0
  while steps < 200 and x * x + y * y <= 4.0 do
    x, y = x * x - y * y + cx, 2.0 * x * y + cy
    steps = steps + 1
  end
  return steps
end

local total = 0
for row = 0, 319 do
  for column = 0, 319 do
    total = total + escape_time(column / 128.0 - 2.0, row / 128.0 - 1.25)
  end
end
print(total)
