local min, byte = math.min, string.byte
local function text(length, seed)
  local letters = {}
  for i = 1, length do
    seed = (seed * 75 + 74) % 65537
    letters[i] = ("acgt"):sub(seed % 4 + 1, seed % 4 + 1)
  end
  return table.concat(letters)
end
local function edit_distance(a, b)
  local previous = {}
  for j = 0, #b do previous[j + 1] = j end
  for i = 1, #a do
    local current = {i}
    for j = 1, #b do
      local cost = byte(a, i) == byte(b, j) and 0 or 1
      current[j + 1] = min(previous[j] + cost, previous[j + 1] + 1, current[j] + 1)
    end
    previous = current
  end
  return previous[#previous]
end
local function knapsack(count, capacity)
  local best = {}
  for room = 0, capacity do best[room] = 0 end
  for item = 0, count - 1 do
    local weight, value = item * 37 % 41 + 1, item * 53 % 97 + 1
    for room = capacity, weight, -1 do
      local taken = best[room - weight] + value
      if taken > best[room] then best[room] = taken end
    end
  end
  return best[capacity]
end
local size = io.read("*n")
print(edit_distance(text(size, 1), text(size, 2)) .. " " .. knapsack(size, 4 * size))
