# Integers of hundreds of digits: factorials, Fibonacci numbers, a product, and their digits.
def factorial(n):
    product = 1
    for i in range(2, n + 1):
        product *= i
    return product

def fibonacci(n):
    a, b = 0, 1
    for i in range(n):
        a, b = b, a + b
    return a

def group_sum(number):
    total = 0
    while number > 0:
        number, group = divmod(number, 10000)
        total += group
    return total

def main():
    check = 0
    for turn in range(int(input(""))):
        number = factorial(150 + turn % 100) * fibonacci(1000 + turn % 500)
        check = (check * 31 + group_sum(number) + len(str(number))) % 1000003
    print(check)

main()
