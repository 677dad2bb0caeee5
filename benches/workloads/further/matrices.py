# Nested lists of floats: a matrix product, then heat spreading over the result.
def matrix(size, step):
    rows = []
    for i in range(size):
        row = []
        for j in range(size):
            row.append((i * step + j * j) % 17 / 17.0)
        rows.append(row)
    return rows

def multiply(a, b):
    size = len(a)
    product = []
    for i in range(size):
        row = [0.0] * size
        for j in range(size):
            total = 0.0
            for k in range(size):
                total += a[i][k] * b[k][j]
            row[j] = total
        product.append(row)
    return product

def relax(grid):
    for i in range(1, len(grid) - 1):
        for j in range(1, len(grid) - 1):
            grid[i][j] = (grid[i - 1][j] + grid[i + 1][j] + grid[i][j - 1] + grid[i][j + 1]) * 0.25

def main():
    size = int(input(""))
    grid = multiply(matrix(size, 3), matrix(size, 5))
    for sweep in range(40):
        relax(grid)
    trace = 0.0
    for i in range(size):
        trace += grid[i][i]
    print("%.6f" % trace)

main()
