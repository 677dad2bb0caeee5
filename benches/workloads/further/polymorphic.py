# An expression tree of six classes: every call site sees several, some through inheritance.
class Number:
    def __init__(self, value):
        self.value = value

    def evaluate(self, x):
        return self.value

class Variable:
    def evaluate(self, x):
        return x

class Binary:
    def __init__(self, left, right):
        self.left = left
        self.right = right

    def evaluate(self, x):
        return self.combine(self.left.evaluate(x), self.right.evaluate(x))

class Sum(Binary):
    def combine(self, a, b):
        return (a + b) % 10007

class Product(Binary):
    def combine(self, a, b):
        return a * b % 10007

class Larger(Binary):
    def combine(self, a, b):
        return a if a > b else b

class ShiftedSum(Sum):
    def combine(self, a, b):
        return super().combine(a, b) + 1

def build(depth, seed):
    if depth == 0:
        return Number(seed % 100) if seed % 3 == 0 else Variable()
    kind = (Sum, Product, Larger, ShiftedSum)[seed % 4]
    return kind(build(depth - 1, (seed * 75 + 74) % 65537), build(depth - 1, (seed * 31 + 7) % 65537))

def main():
    tree = build(8, 1)
    total = 0
    for x in range(int(input(""))):
        total += tree.evaluate(x)
    print(total)

main()
