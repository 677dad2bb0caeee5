def f(self, x): return self, x
print(f.__get__(1)(2), f.__get__(None, int) is f, f.__get__("a", str).__self__, str.upper.__get__("a")())
