# Overloaded operators and properties.
class Vector:
    def __init__(self, x, y):
        self.x = x
        self.y = y

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y)

    def __mul__(self, factor):
        return Vector(self.x * factor, self.y * factor)

    def __eq__(self, other):
        return isinstance(other, Vector) and self.x == other.x and self.y == other.y

    def __getitem__(self, index):
        return self.y if index else self.x

    @property
    def size(self):
        return abs(self.x) + abs(self.y)

def main():
    place = Vector(0.0, 0.0)
    step = Vector(1.0, -0.5)
    total = 0.0
    for i in range(200000):
        place = place + step * 0.5
        if place == step:
            total += 1
        total += place.size + place[1]
    print(total)

main()
