class Count(int):
    def __add__(self, other):
        return Count(int(self) + other)

c = Count("12")
print(c, type(c + 1).__name__, type(1 + c).__name__, type(+c).__name__, c * 1.5, c == 12, hash(c))
print(divmod(c, 5), divmod(50, c), pow(c, 2, 7), round(c, -1), hex(c), float(c), format(c, "04"), "abc"[Count(1)])
print(type(Count.from_bytes(b"a")).__name__, Count(10**30) // c, abs(Count(-3)))
