table = {1: []}
copy = table.copy()
copy[1].append(0)
table.clear()
table[2] = 2
print(table, copy)
