x = 1
globals()["y"] = 2
def f(a):
    b = a + y
    return locals(), vars() == locals()
class A:
    z = 3
    names = [name for name in list(locals()) if name[0] != "_"]
print(f(1), A.names, locals() is globals(), globals()["x"], __name__)
