size = "global"
class Box:
    size = "class"
    seen = [size for _ in size[:1]]
    def method(self):
        return size
print(Box.seen, Box().method())
