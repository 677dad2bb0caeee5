class Box:
    def __init__(self):
        self.size = 1
for n in range(6):
    print(getattr(Box(), "size", None), end=" ")
    if n == 1:
        Box.__init__ = lambda self: setattr(self, "size", 2)
    if n == 3:
        Box.__new__ = lambda cls: 3
