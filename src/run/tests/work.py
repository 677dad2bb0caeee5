# The builtins and operators that the test of their work calls, and the arguments that it gives them.
import array
import collections
import hashlib
import random
import re

BYTES = 1 << 20
ITEMS = BYTES // 8
KEYS = BYTES // 32


def large():
    text, data, numbers = "a" * BYTES, b"a" * BYTES, list(range(ITEMS))
    table, wide = dict.fromkeys(range(KEYS)), "é" * (BYTES // 2)
    # A string's table of offsets is made once, and is paid for with the string.
    [wide[KEYS] for _ in range(9)]
    return (
        text, wide, " " * BYTES, "1" * BYTES, data, bytearray(data), memoryview(data),
        (1 << 8 * BYTES) - 1, -(1 << 8 * BYTES), tuple(numbers), (KeyError,) * ITEMS, numbers,
        table, table.keys(), table.items(), set(table), frozenset(table), (text,),
        collections.deque(numbers), array.array("b", data),
    )


# Each twin is equal to its fellow but is another object, so that comparing them takes longest.
LARGE, TWINS = large(), large()
SMALL = (1, -1, 2.5, "a", b"b", None, ITEMS * 8, slice(1, None), slice(None, None, 2), int)
OTHERS = (1, 2.5, 1j, "a", b"a", range(9), slice(1), funlist(), random.Random(), ValueError(), int)
OTHERS += (re.compile("(a|1)*b"), re.match("a", "a"), hashlib.md5())


def invoke(function, arguments):
    function(*arguments)


def mend(value):
    for original, twin in zip(LARGE, TWINS):
        if original is value:
            value.clear() if hasattr(value, "clear") else value.__delitem__(slice(None))
            (value.update if hasattr(value, "update") else value.extend)(twin)


def calls(target):
    _, _, owner = target
    pairs = list(zip(LARGE, TWINS))
    if owner is not None:
        pairs = [pair for pair in pairs if type(pair[0]) is owner]
    found = []
    for it, twin in pairs:
        found += [(it,), (it, twin), (it, twin, twin), (it, twin, 1), (it, "a", "b"), (it, 0, 1)]
        found += [(it, small) for small in SMALL]
    for small in (1, "a") if owner is None else [it for it in OTHERS if type(it) is owner]:
        found += [(small, it) for it in TWINS] + [(small, 1, it) for it in TWINS]
    return tuple(found)


def catches(classes):
    try:
        raise ValueError
    except classes:
        pass


def store(container, key, value):
    container[key] = value


def unpack(items):
    first, *rest = items


OPERATORS = {
    "==": lambda a, b: a == b, "<": lambda a, b: a < b, "in": lambda a, b: a in b,
    "+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b, "/": lambda a, b: a / b,
    "//": lambda a, b: a // b, "%": lambda a, b: a % b, "**": lambda a, b: a**b, "&": lambda a, b: a & b,
    "|": lambda a, b: a | b, "^": lambda a, b: a ^ b, "<<": lambda a, b: a << b, ">>": lambda a, b: a >> b,
    "[]": lambda a, b: a[b], "[] =": store, "negate": lambda a: -a, "~": lambda a: ~a,
    "not": lambda a: not a, "key": lambda a, b: {a: 0}[b], "member": lambda a, b: b in {a},
    "f-string": lambda a: f"{a}", "star": lambda a: (lambda *_: 0)(*a), "except": catches,
    "stars": lambda a: (lambda **_: 0)(**a), "unpack": unpack,
}
TARGETS = [(name, function, None) for name, function in OPERATORS.items()]
for space in [BUILTINS] + [vars(module) for module in MODULES]:
    for name, value in list(space.items()):
        is_plain_exception = isinstance(value, type) and name.endswith("Warning")
        # A bisection reads a few bytes in each of many pieces, and the test counts whole pieces.
        if callable(value) and not is_plain_exception and not name.startswith("bisect_"):
            TARGETS.append((name, value, None))
for owner in {type(value): None for value in LARGE + OTHERS}:
    for name in dir(owner):
        member = getattr(owner, name, None)
        if callable(member) and name not in ("__class__", "release", "__exit__"):
            TARGETS.append((owner.__name__ + "." + name, member, owner))
            if "function" in repr(member) or "of type" in repr(member):
                TARGETS.append((owner.__name__ + "." + name, member, None))
TARGETS = tuple(TARGETS)
