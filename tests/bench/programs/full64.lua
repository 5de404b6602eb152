local x, sum = 88172645463325252, 0
for i = 1, 500000 do
  x = x ~ (x << 13)
  x = x ~ (x >> 7)
  x = x ~ (x << 17)
  sum = sum + (x >> 54)
end
print(sum)
