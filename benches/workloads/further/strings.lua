local format, sub = string.format, string.sub
local function record(number)
  local fields = {}
  for i = 0, 5 do fields[i + 1] = format("item%d=%d", i, number * (i + 7) % 1000 * 111) end
  return table.concat(fields, ",")
end
local function run_lengths(text)
  local encoded, last, count = "", sub(text, 1, 1), 0
  for i = 1, #text do
    local letter = sub(text, i, i)
    if letter == last then
      count = count + 1
    else
      encoded = encoded .. last .. count
      last, count = letter, 1
    end
  end
  return encoded .. last .. count
end
local length, total, mirrored = 0, 0, 0
for number = 0, io.read("*n") - 1 do
  local line = record(number)
  length = length + #run_lengths((line:upper():gsub("ITEM", "#")))
  for field in line:gmatch("[^,]+") do
    local digits = sub(field, field:find("=", 1, true) + 1)
    total = total + tonumber(digits)
    if digits == digits:reverse() then mirrored = mirrored + 1 end
  end
end
print(format("%d %d %d", length, total, mirrored))
