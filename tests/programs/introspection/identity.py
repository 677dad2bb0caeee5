a, b = [], []
print(id(a) == id(a), id(a) != id(b), id(None) == id(None), id(-1) > 0, id(1) != id(2), hash(3), hash(True))
try:
    hash([])
except Exception as error:
    print(type(error).__name__, error)
