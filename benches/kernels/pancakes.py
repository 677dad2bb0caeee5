# Permutations, and prefixes reversed by slicing.
def flips(stack):
    count = 0
    top = stack[0]
    while top != 0:
        stack[:top + 1] = stack[top::-1]
        count += 1
        top = stack[0]
    return count

def permute(items, start):
    if start == len(items):
        return flips(items[:])
    most = 0
    for i in range(start, len(items)):
        items[start], items[i] = items[i], items[start]
        most = max(most, permute(items, start + 1))
        items[start], items[i] = items[i], items[start]
    return most

def main():
    print(permute(list(range(8)), 0) + permute(list(range(8)), 0))

main()
