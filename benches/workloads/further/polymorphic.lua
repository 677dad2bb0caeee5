local function class(base)
  local new = setmetatable({}, base)
  new.__index = new
  return new
end
local Number, Variable, Binary = class(), class(), class()
local Sum, Product, Larger = class(Binary), class(Binary), class(Binary)
local ShiftedSum = class(Sum)
function Number:evaluate(x) return self.value end
function Variable:evaluate(x) return x end
function Binary:evaluate(x) return self:combine(self.left:evaluate(x), self.right:evaluate(x)) end
function Sum:combine(a, b) return (a + b) % 10007 end
function Product:combine(a, b) return a * b % 10007 end
function Larger:combine(a, b) return a > b and a or b end
function ShiftedSum:combine(a, b) return Sum.combine(self, a, b) + 1 end
local function build(depth, seed)
  if depth == 0 then
    return seed % 3 == 0 and setmetatable({value = seed % 100}, Number) or setmetatable({}, Variable)
  end
  local kind = ({Sum, Product, Larger, ShiftedSum})[seed % 4 + 1]
  local left = build(depth - 1, (seed * 75 + 74) % 65537)
  local right = build(depth - 1, (seed * 31 + 7) % 65537)
  return setmetatable({left = left, right = right}, kind)
end
local tree, total = build(8, 1), 0
for x = 0, io.read("*n") - 1 do total = total + tree:evaluate(x) end
print(total)
