local wrap, yield = coroutine.wrap, coroutine.yield
local function numbers(count)
  return wrap(function()
    local seed = 1
    for i = 1, count do
      seed = (seed * 75 + 74) % 65537
      yield(seed)
    end
  end)
end
local function odd(values)
  return wrap(function()
    for value in values do
      if value % 2 == 1 then yield(value) end
    end
  end)
end
local function steps(values)
  return wrap(function()
    local previous = 0
    for value in values do
      yield(previous, value)
      previous = value
    end
  end)
end
-- A coroutine yields from any depth, so one serves the whole recursion.
local function visit(depth, label)
  if depth == 0 then
    yield(label)
  else
    for side = 0, 1 do visit(depth - 1, 2 * label + side) end
  end
end
local function leaves(depth, label)
  return wrap(function() visit(depth, label) end)
end
local size, rises, total = io.read("*n"), 0, 0
for before, after in steps(odd(numbers(size * 1000))) do
  if after > before then rises = rises + 1 end
end
for label = 0, size - 1 do
  for leaf in leaves(8, label) do total = total + leaf % 7 end
end
print(rises .. " " .. total)
