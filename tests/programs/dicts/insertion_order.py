table = dict.fromkeys("abcd", 0)
del table["b"]
table["a"] = 1
table["b"] = 2
print(table, list(reversed(table)), list(reversed(table.items())), list(reversed(table.values())))
