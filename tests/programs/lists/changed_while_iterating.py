items = [1, 2, 3, 4]
for item in items:
    items.remove(item)
print(items)
for item in items:
    if item < 20:
        items.append(item * 3)
print(items)
