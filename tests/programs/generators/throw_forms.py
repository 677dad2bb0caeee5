def catcher():
    while True:
        try:
            yield
        except ValueError as error:
            print(repr(error))
it = catcher()
next(it)
it.throw(ValueError)
it.throw(ValueError("a"))
it.throw(ValueError, "b")
it.throw(ValueError, (1, 2), None)
it.throw(ValueError, ValueError("c"))
try:
    it.throw(ValueError(), 1)
except Exception as error:
    print(type(error).__name__, error)
try:
    it.throw(3)
except Exception as error:
    print(type(error).__name__, error)
try:
    it.throw(KeyError("k"))
except Exception as error:
    print(type(error).__name__, error)
print(list(it))
