local function matrix(size, step)
  local rows = {}
  for i = 0, size - 1 do
    local row = {}
    for j = 0, size - 1 do row[j + 1] = (i * step + j * j) % 17 / 17.0 end
    rows[i + 1] = row
  end
  return rows
end
local function multiply(a, b)
  local size, product = #a, {}
  for i = 1, size do
    local row = {}
    for j = 1, size do
      local total = 0.0
      for k = 1, size do total = total + a[i][k] * b[k][j] end
      row[j] = total
    end
    product[i] = row
  end
  return product
end
local function relax(grid)
  for i = 2, #grid - 1 do
    for j = 2, #grid - 1 do
      grid[i][j] = (grid[i - 1][j] + grid[i + 1][j] + grid[i][j - 1] + grid[i][j + 1]) * 0.25
    end
  end
end
local size = io.read("*n")
local grid = multiply(matrix(size, 3), matrix(size, 5))
for sweep = 1, 40 do relax(grid) end
local trace = 0.0
for i = 1, size do trace = trace + grid[i][i] end
print(string.format("%.6f", trace))
