local Vec = {}
local function vec(x, y, z) return setmetatable({ x = x, y = y, z = z }, Vec) end
function Vec.__add(a, b) return vec(a.x + b.x, a.y + b.y, a.z + b.z) end
function Vec.__mul(a, k) return vec(a.x * k, a.y * k, a.z * k) end
local function dot(a, b) return a.x * b.x + a.y * b.y + a.z * b.z end

local position, velocity = vec(1.0, 0.0, 0.0), vec(0.0, 1.0, 0.1)
for step = 1, 400000 do
  local squared = dot(position, position)
  velocity = velocity + position * (-0.001 / (squared * math.sqrt(squared)))
  position = position + velocity * 0.001
end
print(string.format("%.4f", position.x))
