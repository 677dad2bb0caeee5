class Adder:
    def __call__(self, a, b=1): return a + b
print(Adder()(1), Adder().__call__(1, b=5), len.__call__("ab"), int.__call__("3"))
print([callable(each) for each in (Adder, Adder(), len, [].append, lambda: 0, 1, None, object())])
