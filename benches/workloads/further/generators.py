# A pipeline of generators, and a recursive one that passes values up from the depths.
def numbers(count):
    seed = 1
    for i in range(count):
        seed = (seed * 75 + 74) % 65537
        yield seed

def odd(values):
    for value in values:
        if value % 2 == 1:
            yield value

def steps(values):
    previous = 0
    for value in values:
        yield previous, value
        previous = value

def leaves(depth, label):
    if depth == 0:
        yield label
    else:
        for side in range(2):
            for leaf in leaves(depth - 1, 2 * label + side):
                yield leaf

def main():
    size = int(input(""))
    rises = 0
    for before, after in steps(odd(numbers(size * 1000))):
        if after > before:
            rises += 1
    total = 0
    for label in range(size):
        for leaf in leaves(8, label):
            total += leaf % 7
    print(rises, total)

main()
