"""Puzzles about the digits of numbers."""

import math
from fractions import Fraction
from itertools import count, permutations, takewhile


def digit_sum(number: int) -> int:
    return sum(int(digit) for digit in str(number))


def is_palindrome(number: int) -> bool:
    text = str(number)
    return text == text[::-1]


def is_prime(number: int) -> bool:
    if number < 4:
        return number > 1
    return number % 2 != 0 and all(number % n for n in range(3, int(math.sqrt(number)) + 1, 2))


def rotations(number: int) -> list[int]:
    text = str(number)
    return [int(text[cut:] + text[:cut]) for cut in range(len(text))]


def reversal_steps(number: int) -> int:
    for step in range(1, 40):
        number += int(str(number)[::-1])
        if is_palindrome(number):
            return step
    return 0


def convergent(terms: int) -> Fraction:
    value = Fraction(1)
    for term in range(terms):
        value = term % 5 + 1 / value + 1
    return value


print(max(digit_sum(base**power) for base in range(2, 50) for power in range(50)))
print(sum(n for n in range(60000) if is_palindrome(n) and bin(n)[2:] == bin(n)[:1:-1]))
print(sum(all(map(is_prime, rotations(n))) for n in range(2, 20000)))
print(sum(map(reversal_steps, range(4000))))
print(sum(int("".join(order)) % 11 == 0 for order in permutations("12345678")))
print(sum(n for n in range(10, 30000) if n == sum(int(digit) ** 4 for digit in str(n))))
print(sum(sorted(str(n)) == sorted(str(2 * n)) or len(set(str(n))) == 2 for n in range(40000)))
print(len(list(takewhile(lambda n: n < 10**9, (n * (3 * n - 1) // 2 for n in count(1))))))
print(digit_sum(convergent(1500).numerator))
