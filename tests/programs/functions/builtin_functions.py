items = []
print(len, type(len), print.__name__, type(items.append), items.append.__name__, items.append.__self__)
print(repr(items.append).split(" at ")[0], list.append, int.__add__, str.upper.__qualname__)
