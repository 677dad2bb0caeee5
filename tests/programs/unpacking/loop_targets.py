class Box:
    pass
box, items = Box(), [0]
for box.value, items[0] in [(1, 2), (3, 4)]:
    pass
print(box.value, items)
