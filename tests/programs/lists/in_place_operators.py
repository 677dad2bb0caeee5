items = alias = [1]
items += "ab"
items *= 2
print(items is alias, alias)
try:
    items += 1
except Exception as error:
    print(type(error).__name__, error)
items *= 0
print(alias)
