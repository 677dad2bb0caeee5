# Integer loops: Collatz chains, digit sums, trial division and bit counts.
def chain(n):
    steps = 0
    while n != 1:
        if n % 2 == 0:
            n = n // 2
        else:
            n = 3 * n + 1
        steps += 1
    return steps

def digit_sum(n):
    total = 0
    while n > 0:
        total += n % 10
        n //= 10
    return total

def is_prime(n):
    d = 2
    while d * d <= n:
        if n % d == 0:
            return False
        d += 1
    return n > 1

def ones(n):
    count = 0
    while n:
        count += n & 1
        n >>= 1
    return count

def main():
    total = 0
    for n in range(1, 20000):
        total += chain(n) + digit_sum(n) + ones(n)
        if is_prime(n * 7 + 1):
            total += 1
    print(total)

main()
