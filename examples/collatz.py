# Halve an even number, or triple an odd one and add 1. Which start takes longest to reach 1?
#
#     mambavm explain examples/collatz.py --function steps
#     mambavm compare examples/collatz.py --html report.html


def steps(n):
    # Arithmetic on local variables is where registers gain most: the loads and stores vanish.
    count = 0
    while n != 1:
        if n % 2 == 0:
            n = n // 2
        else:
            n = 3 * n + 1
        count += 1
    return count


def main():
    slowest = max(range(1, 30000), key=steps)
    print(slowest, "takes", steps(slowest), "steps")


main()
