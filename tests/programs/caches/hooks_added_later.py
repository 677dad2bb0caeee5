class Box:
    pass
box = Box()
for n in range(6):
    box.size = n
    print(box.size, end=" ")
    if n == 1:
        Box.__setattr__ = lambda self, name, value: None
    if n == 3:
        Box.__getattribute__ = lambda self, name: name
