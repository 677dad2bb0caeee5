items = [[1], 2, 3]
copy = items.copy()
print(items.reverse(), items, copy, copy[0] is items[2], items.clear(), items, copy)
