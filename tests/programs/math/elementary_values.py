import math
for name in "sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh asinh atanh erf erfc gamma lgamma".split():
    print(name, [format(getattr(math, name)(x), ".12g") for x in [0.1, 0.5, 0.9]])
print(math.acosh(1), math.atan2(0.0, -1), math.pow(2, 10), math.gamma(6), math.sqrt(True))
