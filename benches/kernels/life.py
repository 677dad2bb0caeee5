# A grid of nested lists, with bounds checks.
def neighbours(grid, row, column):
    count = 0
    for dr in (-1, 0, 1):
        for dc in (-1, 0, 1):
            r = row + dr
            c = column + dc
            if (dr != 0 or dc != 0) and 0 <= r < len(grid) and 0 <= c < len(grid[0]):
                count += grid[r][c]
    return count

def main():
    grid = [[(r * c + r) % 3 % 2 for c in range(40)] for r in range(40)]
    for turn in range(70):
        fresh = [[0] * 40 for r in range(40)]
        for r in range(40):
            for c in range(40):
                n = neighbours(grid, r, c)
                if n == 3 or (n == 2 and grid[r][c] == 1):
                    fresh[r][c] = 1
        grid = fresh
    print(sum(map(sum, grid)))

main()
