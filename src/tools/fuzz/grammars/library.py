# What generated programs may name. A blank line ends a definition, which follows those that it needs.

import sys

total = 0

scale = 1.5

table = [3, 1, 4, 1]

def report(error):
    print([error, error.__context__], error.__traceback__.tb_lineno)

def attempt(function, *arguments):
    try:
        print(function(*arguments))
    except Exception:
        _, error, entry = sys.exc_info()
        print([error, error.__context__], entry.tb_next and entry.tb_next.tb_lineno)

def examine(function, *arguments):
    attempt(function, *arguments)
    print(arguments)

def note(value):
    print(value)
    return value

def bump():
    global total
    total += 1
    return total

def double(number):
    return number + number

def negate(number):
    return -number

step = double

def add(left, right=1):
    return left + right

def larger(left, right):
    if left > right:
        return left
    return right

def blend(first, second, third=3, *, fourth=4):
    return first - second + third * 2 - fourth

def gather(*rest, **named):
    print(rest, named)
    return len(rest)

def fail(number):
    if number % 3 == 0:
        raise ValueError(number)
    return number

def fibonacci(count):
    if count < 2:
        return count
    return fibonacci(count - 1) + fibonacci(count - 2)

def adder(amount):
    return lambda number: number + amount

def counter(count):
    def advance(amount):
        nonlocal count
        count += amount
        return count
    return advance

def upto(end):
    count = 0
    while count < end:
        yield count
        count += 1

def drive(generator):
    print(next(generator, 'empty'))
    for sent in (2, None, 5):
        print(generator.send(sent))
    print(generator.throw(ValueError(1)))
    generator.close()

def descend(through, depth):
    try:
        return through(lambda: descend(through, depth + 1))
    except RecursionError:
        return depth

class Matrix:
    def __init__(self, value):
        self.value = value
    def __matmul__(self, other):
        return [self.value, other]
    def __rmatmul__(self, other):
        return other * 2 - self.value

class Point:
    unit = 1
    def __init__(self, left, right=2):
        self.left = left
        self.right = right
    def size(self):
        return self.left + self.right
    def move(self, amount):
        self.left += amount
        return self.right
    def __repr__(self):
        return repr(vars(self))

class Shifted(Point):
    def __init__(self, left):
        self.extra = 0.5
        super().__init__(left, 7)
    def size(self):
        return super().size() - 1

class Guarded(Point):
    @property
    def right(self):
        return note(3)
    @right.setter
    def right(self, value):
        print('set', value)
    def __getattr__(self, name):
        return len(name)

class Record:
    def __repr__(self):
        return repr(vars(self))

class Node:
    def __init__(self, value, link):
        self.value = value
        self.link = link

class Sum:
    def __add__(self, other):
        return note(1)
    def __radd__(self, other):
        return note(2)
    def __iadd__(self, other):
        return note(3)
    def __rmul__(self, other):
        return note(4)
    def __rand__(self, other):
        return NotImplemented
    def __repr__(self):
        return 'Sum'

class Flag:
    def __init__(self, truth):
        self.truth = truth
    def __bool__(self):
        return note(self.truth)
    def __repr__(self):
        return 'Flag'

class Order:
    def __lt__(self, other):
        return Flag(True)
    def __ge__(self, other):
        return Flag(False)
    def __gt__(self, other):
        return Flag(None)
    def __eq__(self, other):
        return note('')

class Box:
    def __getitem__(self, key):
        return fail(note(key) + 1)
    def __setitem__(self, key, value):
        print(key, value)
    def __call__(self, number):
        return note(number)

class Manager:
    def __init__(self, silences):
        self.silences = silences
    def __enter__(self):
        return note(1)
    def __exit__(self, kind, error, traceback):
        print(kind, error)
        return 1 // self.silences > 0
