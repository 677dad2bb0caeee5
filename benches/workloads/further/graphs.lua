-- Tables are keyed by identity, so a cell is the number x * WIDTH + y.
local WIDTH = 1000
local function open_cells(size)
  local cells, seed = {}, 1
  for x = 0, size - 1 do
    for y = 0, size - 1 do
      seed = (seed * 75 + 74) % 65537
      if seed % 4 ~= 0 or x == y then cells[x * WIDTH + y] = true end
    end
  end
  return cells
end
local function distances(cells, start)
  local found, frontier = {[start] = 0}, {start}
  while #frontier > 0 do
    local reached = {}
    for _, cell in ipairs(frontier) do
      for _, neighbour in ipairs({cell + WIDTH, cell - WIDTH, cell + 1, cell - 1}) do
        if cells[neighbour] and not found[neighbour] then
          found[neighbour] = found[cell] + 1
          reached[#reached + 1] = neighbour
        end
      end
    end
    frontier = reached
  end
  return found
end
local cells, count, total = open_cells(100), 0, 0
for turn = 0, io.read("*n") - 1 do
  for _, distance in pairs(distances(cells, turn % 100 * WIDTH + turn % 100)) do
    count, total = count + 1, total + distance
  end
end
print(count .. " " .. total)
