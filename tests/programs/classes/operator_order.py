# A built-in sequence lets the other operand try first.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


class Right:
    def __radd__(self, other):
        return "radd"
    def __rmul__(self, other):
        return "rmul"
    def __index__(self):
        return 2
    def __iter__(self):
        return iter([7])

class Declining(Right):
    def __radd__(self, other):
        print("declined")
        return NotImplemented
    __rmul__ = __radd__
    def __neg__(self):
        return NotImplemented

class Sublist(list):
    pass

class Subtuple(tuple):
    def __radd__(self, other):
        return "subtuple"

def add(left, right):
    left += right
    return left

def multiply(left, right):
    left *= right
    return left

for make in (lambda: [1], lambda: (1,), lambda: "a", lambda: b"a", lambda: bytearray(1), lambda: Sublist([1])):
    for right in (Right(), Declining(), Subtuple()):
        for operate in (add, lambda a, b: a + b, lambda a, b: a * b):
            try:
                print(operate(make(), right))
            except TypeError:
                print("TypeError")
print(multiply([1], Right()), multiply([1], Declining()), -Declining())
