print(isinstance(True, int), isinstance(1, (str, (float, int))), isinstance(1, ()), isinstance(int, type))
print(issubclass(bool, (str, int)), issubclass(KeyError, LookupError), issubclass(type, object), isinstance(None, object))
try:
    isinstance(1, 1)
except Exception as error:
    print(type(error).__name__, error)
try:
    issubclass(1, int)
except Exception as error:
    print(type(error).__name__, error)
try:
    issubclass(int, 1)
except Exception as error:
    print(type(error).__name__, error)
