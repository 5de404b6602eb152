local sqrt, abs, min, floor = math.sqrt, math.abs, math.min, math.floor
local function curve(x) return sqrt(abs(1.0 - x * x)) + min(x, 0.5) end

local steps, sum, tenths = 2000000, 0.0, 0
for i = 0, steps - 1 do
  local height = curve((i + 0.5) / steps)
  sum = sum + height
  tenths = tenths + floor(height * 10.0)
end
print(string.format("%.6f %d", sum / steps, tenths))
