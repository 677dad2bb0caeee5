class Point(tuple):
    def __new__(cls, x, y):
        return super().__new__(cls, (x, y))
    x = property(lambda self: self[0])
point = Point(1, 2)
x, y = point
print(point, point.x, y, {(1, 2): "found"}[point], type(point[:]).__name__, "%d,%d" % point)
