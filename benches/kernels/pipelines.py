# Counters in cells, higher-order builtins, queues and delegating generators.
def counter():
    count = 0
    def step(amount=1):
        nonlocal count
        count += amount
        return count
    return step

def walk(depth):
    if depth == 0:
        yield 1
    else:
        yield from walk(depth - 1)
        yield from walk(depth - 1)

def main():
    step = counter()
    total = 0
    for turn in range(300):
        numbers = list(map(lambda x: x * step() % 97, range(500)))
        total += sum(filter(lambda x: x % 2 == 0, numbers))
        total += any(x > 100 for x in numbers) + len(set(numbers))
        for a, b in zip(numbers, reversed(numbers)):
            total += a - b
        while len(numbers) > 300:
            total += numbers.pop(0)
    print(total, sum(walk(15)))

main()
