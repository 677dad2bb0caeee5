class Thing:
    def __abs__(self): return "abs"
    def __divmod__(self, other): return "divmod", other
    def __rdivmod__(self, other): return "rdivmod", other
    def __pow__(self, *others): return "pow", others
    def __round__(self, *places): return "round", places
    def __index__(self): return 255

t = Thing()
print(abs(t), divmod(t, 1), divmod(2, t), pow(t, 2), pow(t, 2, 3), round(t), round(t, 2), hex(t), round(1.5, t))
