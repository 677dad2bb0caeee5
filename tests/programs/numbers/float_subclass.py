class Metres(float):
    def __new__(cls, value):
        return super().__new__(cls, value)

m = Metres("2.5")
print(m, m + 1, 1 - m, type(+m).__name__, round(m), int(m), m.is_integer(), divmod(m, 2), divmod(6, m))
print(type(float(m)).__name__, type(Metres.fromhex("1")).__name__, m.real, m.imag, format(m, ".2f"), m > 2)
