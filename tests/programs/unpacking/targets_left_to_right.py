items, i = [0, 0, 0], 0
i, items[i] = 2, "x"
items[i], i = "y", 1
a = a[0] = [None]
print(items, a)
