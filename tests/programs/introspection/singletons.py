print(None, Ellipsis, ..., NotImplemented, __debug__, type(None), type(...), type(NotImplemented), type(None)())
print(bool(None), bool(...), None == None, None != 0, None.__class__, {None: 1}[None], f"{None}")
try:
    None.x
except Exception as error:
    print(type(error).__name__, error)
try:
    None < None
except Exception as error:
    print(type(error).__name__, error)
