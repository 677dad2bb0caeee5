import shapes
sides = 3
print(shapes.count())
shapes.sides = 5
print(shapes.count(), sides)
