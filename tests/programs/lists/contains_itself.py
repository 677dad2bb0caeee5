items = [1]
items.append(items)
print(items, items == items, items in items, (items,), {1: items})
other = [1]
other.append(other)
try:
    items == other
except RecursionError:
    print("too deep")
