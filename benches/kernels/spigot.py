# Digits of pi from very long ints, and a 64-bit generator.
def digits(count):
    q, r, t, k, n, odd = 1, 0, 1, 1, 3, 3
    total = 0
    while count > 0:
        if 4 * q + r - t < n * t:
            total += n
            count -= 1
            q, r, n = 10 * q, 10 * (r - n * t), 10 * (3 * q + r) // t - 10 * n
        else:
            q, r, n = q * k, (2 * q + r) * odd, (q * (7 * k + 2) + r * odd) // (t * odd)
            t, k, odd = t * odd, k + 1, odd + 2
    return total

def main():
    state = 1
    for i in range(400000):
        state = (state * 6364136223846793005 + 1442695040888963407) % 18446744073709551616
    print(digits(1200), state, pow(3, 2 ** 2000, 10 ** 300 + 7) % 1000)

main()
