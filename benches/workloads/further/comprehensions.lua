local unpack = table.unpack or unpack
local function key(sale) return sale[1] - 1000 * sale[2] end
local function report(turn)
  local prices, counts, revenue = {}, {}, 0
  for i = 0, 199 do prices[i + 1] = (i * i + turn) % 101 + 1 end
  for i = 0, 199 do counts[i + 1] = (i * 7 + turn) % 13 end
  for i = 1, #prices do revenue = revenue + prices[i] * counts[i] end
  local sold = {}
  for i, count in ipairs(counts) do
    if count > 0 then sold[#sold + 1] = {i - 1, prices[i] * count} end
  end
  for _, sale in ipairs(sold) do sale[3] = key(sale) end
  table.sort(sold, function(a, b) return a[3] < b[3] end)
  local ranks, seen, distinct, weighted = {}, {}, 0, 0
  for rank, sale in ipairs(sold) do ranks[sale[1]] = rank - 1 end
  for _, price in ipairs(prices) do
    if not seen[price % 50] then seen[price % 50], distinct = true, distinct + 1 end
  end
  for i, rank in pairs(ranks) do
    if i % 3 == 0 then weighted = weighted + i * rank end
  end
  return revenue + distinct + math.max(unpack(prices)) + weighted
end
local check = 0
for turn = 0, io.read("*n") - 1 do check = (check * 31 + report(turn)) % 1000003 end
print(check)
