def outer():
    n = 1
    def inner(): return n
    return inner
inner = outer()
cell, = inner.__closure__
cell.cell_contents += 4
print(inner(), type(cell), inner.__code__.co_freevars, outer.__code__.co_cellvars)
del cell.cell_contents
try:
    cell.cell_contents
except Exception as error:
    print(type(error).__name__, error)
try:
    inner()
except Exception as error:
    print(type(error).__name__, error)
