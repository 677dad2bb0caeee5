local floor, unpack = math.floor, table.unpack or unpack
local function quicksort(items, low, high)
  while low < high do
    local pivot, i, j = items[floor((low + high) / 2)], low, high
    while i <= j do
      while items[i] < pivot do i = i + 1 end
      while items[j] > pivot do j = j - 1 end
      if i <= j then
        items[i], items[j] = items[j], items[i]
        i, j = i + 1, j - 1
      end
    end
    quicksort(items, low, j)
    low = i
  end
end
local function merge_sort(items)
  if #items < 2 then return items end
  local middle = floor(#items / 2)
  local left = merge_sort({unpack(items, 1, middle)})
  local right = merge_sort({unpack(items, middle + 1)})
  local merged, i, j = {}, 1, 1
  while i <= #left and j <= #right do
    if left[i] <= right[j] then
      merged[#merged + 1] = left[i]
      i = i + 1
    else
      merged[#merged + 1] = right[j]
      j = j + 1
    end
  end
  for k = i, #left do merged[#merged + 1] = left[k] end
  for k = j, #right do merged[#merged + 1] = right[k] end
  return merged
end
local seed, check = 1, 0
for turn = 1, io.read("*n") do
  local items = {}
  for i = 1, 5000 do
    seed = seed * 16807 % 2147483647
    items[i] = seed % 100000
  end
  local merged = merge_sort(items)
  quicksort(items, 1, #items)
  for i = 1, #items do check = (check * 31 + items[i] + 2 * merged[i]) % 1000003 end
end
print(check)
