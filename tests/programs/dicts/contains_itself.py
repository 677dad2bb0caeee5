table = {}
table["self"] = table
table["values"] = table.values()
print(table)
