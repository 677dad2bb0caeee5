class Box:
    def __init__(self):
        self.content = 1

    @property
    def size(self):
        return self.content

def show(box):
    for turn in range(2):
        try:
            print(box.size)
        except AttributeError as error:
            print(error)

box = Box()
show(box)
Box.size = property(lambda self: self.missing)
show(box)
Box.__getattr__ = lambda self, name: name if name == "size" else object.__getattribute__(self, name)
show(box)
del Box.__getattr__
Box.size = 7
show(box)
