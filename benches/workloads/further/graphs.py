# Breadth-first search of a maze, whose cells are tuples in a set and in a dict.
def open_cells(size):
    cells = set()
    seed = 1
    for x in range(size):
        for y in range(size):
            seed = (seed * 75 + 74) % 65537
            if seed % 4 != 0 or x == y:
                cells.add((x, y))
    return cells

def distances(cells, start):
    found = {start: 0}
    frontier = [start]
    while frontier:
        reached = []
        for cell in frontier:
            x, y = cell
            for neighbour in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)):
                if neighbour in cells and neighbour not in found:
                    found[neighbour] = found[cell] + 1
                    reached.append(neighbour)
        frontier = reached
    return found

def main():
    cells = open_cells(100)
    count = 0
    total = 0
    for turn in range(int(input(""))):
        for distance in distances(cells, (turn % 100, turn % 100)).values():
            count += 1
            total += distance
    print(count, total)

main()
