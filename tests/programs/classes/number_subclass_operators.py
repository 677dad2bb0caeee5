class Mod(int):
    def __add__(self, other):
        return Mod(super().__add__(other) % 5)
    def __pow__(self, other, modulus=None):
        return super().__pow__(other, modulus)
class Real(float):
    def __pow__(self, other, modulus=None):
        return super().__pow__(other, modulus)
print(Mod(3) + 4, 4 + Mod(3), Mod(2) ** 3, pow(Mod(2), 3, 5), Real(2) ** 3, True.__pow__(2, 3))
