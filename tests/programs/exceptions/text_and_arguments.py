for error in [ValueError(), ValueError("a"), ValueError("a", 1), KeyError(""), KeyError(), KeyError(1, 2), Exception((1,))]:
    print(repr(error), "|", error, "|", error.args)
error.args = [1, 2]
print(error)
try:
    ValueError(x=1)
except Exception as error:
    print(type(error).__name__, error)
