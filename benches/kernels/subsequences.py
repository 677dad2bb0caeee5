# Tables in two dimensions: common subsequences, and paths between all pairs.
def common(a, b):
    table = [[0] * (len(b) + 1) for i in range(len(a) + 1)]
    for i in range(1, len(a) + 1):
        for j in range(1, len(b) + 1):
            if a[i - 1] == b[j - 1]:
                table[i][j] = table[i - 1][j - 1] + 1
            else:
                table[i][j] = max(table[i - 1][j], table[i][j - 1])
    return table[-1][-1]

def all_paths(size):
    cost = [[(i * 7 + j * 13) % 50 + 1 for j in range(size)] for i in range(size)]
    for k in range(size):
        for i in range(size):
            for j in range(size):
                if cost[i][k] + cost[k][j] < cost[i][j]:
                    cost[i][j] = cost[i][k] + cost[k][j]
    return cost[0][size - 1]

def main():
    print(common("abcde" * 140, "badce" * 140), all_paths(100))

main()
