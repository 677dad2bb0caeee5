import math

class Rounded:
    def __floor__(self): return "floor"
    def __ceil__(self): return "ceil"
    def __trunc__(self): return "trunc"

class Real:
    def __float__(self): return 6.25

print(math.floor(Rounded()), math.ceil(Rounded()), math.trunc(Rounded()), math.ceil(Real()), math.sqrt(Real()))
