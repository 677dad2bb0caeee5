-- Lua has no big integers: a number is a list of base 10^7 limbs, least first.
local BASE, floor = 10000000, math.floor
local function add(a, b)
  local sum, carry = {}, 0
  for i = 1, math.max(#a, #b) do
    local limb = (a[i] or 0) + (b[i] or 0) + carry
    if limb >= BASE then sum[i], carry = limb - BASE, 1 else sum[i], carry = limb, 0 end
  end
  if carry > 0 then sum[#sum + 1] = carry end
  return sum
end
local function multiply(a, b)
  local product = {}
  for j = 1, #b do
    local factor, carry = b[j], 0
    for i = 1, #a do
      local limb = (product[i + j - 1] or 0) + a[i] * factor + carry
      carry = floor(limb / BASE)
      product[i + j - 1] = limb - carry * BASE
    end
    product[#a + j] = carry
  end
  if product[#product] == 0 then product[#product] = nil end
  return product
end
local function divide_in_place(a, divisor)
  local remainder = 0
  for i = #a, 1, -1 do
    local limb = remainder * BASE + a[i]
    a[i], remainder = floor(limb / divisor), limb % divisor
  end
  if a[#a] == 0 then a[#a] = nil end
  return remainder
end
local function decimal(a)
  local parts = {string.format("%d", a[#a])}
  for i = #a - 1, 1, -1 do parts[#parts + 1] = string.format("%07d", a[i]) end
  return table.concat(parts)
end
local function factorial(n)
  local product = {1}
  for i = 2, n do product = multiply(product, {i}) end
  return product
end
local function fibonacci(n)
  local a, b = {}, {1}
  for i = 1, n do a, b = b, add(a, b) end
  return a
end
local function group_sum(number)
  local total = 0
  while #number > 0 do total = total + divide_in_place(number, 10000) end
  return total
end
local check = 0
for turn = 0, io.read("*n") - 1 do
  local number = multiply(factorial(150 + turn % 100), fibonacci(1000 + turn % 500))
  local length = #decimal(number)
  check = (check * 31 + group_sum(number) + length) % 1000003
end
print(check)
