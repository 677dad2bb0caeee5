grid = [[1, 2], [3, 4]]
print([n for row in grid for n in row], [[row[i] for row in grid] for i in range(2)], [(a, b) for a, *b in grid])
