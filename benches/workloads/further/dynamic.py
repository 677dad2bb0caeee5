# Dynamic programming: edit distance row by row, and a knapsack in one list.
def text(length, seed):
    letters = []
    for i in range(length):
        seed = (seed * 75 + 74) % 65537
        letters.append("acgt"[seed % 4])
    return "".join(letters)

def edit_distance(a, b):
    previous = list(range(len(b) + 1))
    for i in range(len(a)):
        current = [i + 1]
        for j in range(len(b)):
            cost = 0 if a[i] == b[j] else 1
            current.append(min(previous[j] + cost, previous[j + 1] + 1, current[j] + 1))
        previous = current
    return previous[-1]

def knapsack(count, capacity):
    best = [0] * (capacity + 1)
    for item in range(count):
        weight = item * 37 % 41 + 1
        value = item * 53 % 97 + 1
        for room in range(capacity, weight - 1, -1):
            taken = best[room - weight] + value
            if taken > best[room]:
                best[room] = taken
    return best[capacity]

def main():
    size = int(input(""))
    print(edit_distance(text(size, 1), text(size, 2)), knapsack(size, 4 * size))

main()
