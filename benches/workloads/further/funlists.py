# Recursion over immutable lists, as in ML. A list is () or a pair of a head and a tail.
# In funlists.casm the same functions use real funlists and their instructions.
def randoms(count, seed):
    if count == 0:
        return ()
    return (seed % 1000, randoms(count - 1, (seed * 75 + 74) % 65537))

def transform(function, items):
    if not items:
        return ()
    head, tail = items
    return (function(head), transform(function, tail))

def keep(test, items):
    if not items:
        return ()
    head, tail = items
    if test(head):
        return (head, keep(test, tail))
    return keep(test, tail)

def append(front, back):
    if not front:
        return back
    head, tail = front
    return (head, append(tail, back))

def fold(function, total, items):
    if not items:
        return total
    head, tail = items
    return fold(function, function(total, head), tail)

def sort(items):
    if not items:
        return ()
    pivot, rest = items
    smaller = sort(keep(lambda x: x < pivot, rest))
    larger = sort(keep(lambda x: x >= pivot, rest))
    return append(smaller, (pivot, larger))

def main():
    check = 0
    for seed in range(int(input(""))):
        items = sort(transform(lambda x: x * x % 1009, randoms(200, seed)))
        check = fold(lambda total, x: (total * 31 + x) % 1000003, check, items)
    print(check)

main()
