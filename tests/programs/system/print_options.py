print()
print(1, "a", None, sep="-", end="!\n")
print("a", "b", sep=None, end=None, file=None, flush=True)
print("back\\nslash", *range(3), sep="")
try:
    print(1, sep=2)
except Exception as error:
    print(type(error).__name__, error)
try:
    print(1, end=[])
except Exception as error:
    print(type(error).__name__, error)
try:
    print(1, file=3)
except Exception as error:
    print(type(error).__name__, error)
try:
    print(1, colour=3)
except Exception as error:
    print(type(error).__name__, error)
