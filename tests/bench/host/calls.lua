function twice(n) return 2 * n end

function roll_many(count)
  local total = 0
  for i = 1, count do total = total + roll(6) end
  return total
end
