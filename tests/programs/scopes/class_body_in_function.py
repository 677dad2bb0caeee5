x = "global"
def make(x, y):
    class Box:
        x = x
        z = y
        def method(self):
            return x
    return Box
box = make("argument", "y")
print(box.x, box.z, box().method())
