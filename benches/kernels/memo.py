# Recursion with memo tables, a decorator, and several arguments.
def memoised(function):
    known = {}
    def wrapper(*arguments):
        if arguments not in known:
            known[arguments] = function(*arguments)
        return known[arguments]
    return wrapper

@memoised
def routes(right, down):
    if right == 0 or down == 0:
        return 1
    return (routes(right - 1, down) + routes(right, down - 1)) % 1000003

def takeuchi(x, y, z):
    if y >= x:
        return z
    return takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y))

def hanoi(n, source, target, spare):
    if n == 0:
        return 0
    return hanoi(n - 1, source, spare, target) + 1 + hanoi(n - 1, spare, target, source)

def main():
    print(routes(220, 220), takeuchi(22, 16, 8), hanoi(18, "a", "b", "c"))

main()
