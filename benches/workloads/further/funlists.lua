-- A list is nil or a pair of a head and a tail.
local function randoms(count, seed)
  if count == 0 then return nil end
  return {seed % 1000, (randoms(count - 1, (seed * 75 + 74) % 65537))}
end
local function transform(f, items)
  if not items then return nil end
  return {f(items[1]), (transform(f, items[2]))}
end
local function keep(test, items)
  if not items then return nil end
  local head, tail = items[1], items[2]
  if test(head) then return {head, (keep(test, tail))} end
  return keep(test, tail)
end
local function append(front, back)
  if not front then return back end
  return {front[1], (append(front[2], back))}
end
local function fold(f, total, items)
  if not items then return total end
  return fold(f, f(total, items[1]), items[2])
end
local function sort(items)
  if not items then return nil end
  local pivot, rest = items[1], items[2]
  local smaller = sort(keep(function(x) return x < pivot end, rest))
  local larger = sort(keep(function(x) return x >= pivot end, rest))
  return append(smaller, {pivot, larger})
end
local check = 0
for seed = 0, io.read("*n") - 1 do
  local items = sort(transform(function(x) return x * x % 1009 end, randoms(200, seed)))
  check = fold(function(total, x) return (total * 31 + x) % 1000003 end, check, items)
end
print(check)
