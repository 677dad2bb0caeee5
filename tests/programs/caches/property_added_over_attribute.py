class Box:
    pass
box = Box()
for n in range(6):
    box.size = n
    print(box.size, end=" ")
    if n == 1:
        Box.size = property(lambda self: "property", lambda self, value: None)
    if n == 3:
        del Box.size
