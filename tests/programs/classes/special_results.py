# What a special method may return.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)



class Text(str):
    pass

USES = {
    "__len__": [len, bool],
    "__bool__": [bool],
    "__hash__": [hash],
    "__index__": [hex, lambda it: [1, 2][it]],
    "__int__": [int],
    "__float__": [float],
    "__complex__": [complex],
    "__bytes__": [bytes],
    "__str__": [str],
    "__repr__": [repr, ascii],
    "__format__": [format],
    "__iter__": [list],
    "__reversed__": [reversed],
    "__round__": [round],
    "__dir__": [dir],
    "__contains__": [lambda it: 1 in it],
    "__abs__": [abs],
    "__init__": [type],
}
for name, uses in USES.items():
    for result in (None, -1, 2**70, 1.5, "a", Text("b"), b"c", (1,), NotImplemented):
        if name == "__contains__" and result is NotImplemented or name == "__hash__" and result == 2**70:
            continue
        kind = type("Kind", (), {name: lambda *_: result})
        for use in uses:
            print(name, end=" ")
            show(lambda: use(kind()))
    if name not in ("__repr__", "__str__", "__init__", "__dir__", "__format__"):
        show(lambda: uses[0](type("Kind", (), {name: None})()))
