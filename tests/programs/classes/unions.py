def f(x: int | None = None) -> str | bytes: pass
class A: pass
print(f.__annotations__["x"], None | A, int | str | int, int | int, (int | str) | (A | None))
print(isinstance(None, int | None), isinstance("", int | None), issubclass(bool, str | int), int | str == str | int)
try:
    int | 3
except Exception as error:
    print(type(error).__name__, error)
try:
    None | None
except Exception as error:
    print(type(error).__name__, error)
