local Particle = {}
Particle.__index = Particle

function Particle:step(dt)
  self.vy = self.vy - 9.8 * dt
  self.x = self.x + self.vx * dt
  self.y = self.y + self.vy * dt
  if self.y < 0.0 then
    self.y = -self.y
    self.vy = -self.vy * 0.9
    self.bounces = self.bounces + 1
  end
end

function Particle:energy() return 0.5 * (self.vx * self.vx + self.vy * self.vy) + 9.8 * self.y end

local particles = {}
for i = 0, 999 do
  particles[i + 1] = setmetatable({ x = 0.0, y = 1.0 + i % 50, vx = 0.0 + i % 7, vy = 0.0, bounces = 0 }, Particle)
end
local energy = 0.0
for round = 1, 1000 do
  for i = 1, #particles do
    particles[i]:step(0.01)
    energy = energy + particles[i]:energy()
  end
end
local bounces = 0
for _, particle in ipairs(particles) do bounces = bounces + particle.bounces end
print(string.format("%.0f %d", energy, bounces))
