class A:
    x = 1
    def f(self): pass
view = A.__dict__
A.y = 2
print(type(view), view["y"], "f" in view, view.get("q", 0), [key for key in view if key[0] != "_"])
print([value for key, value in vars(A).items() if key in "xy"], dict(view)["x"])
try:
    view["z"] = 1
except Exception as error:
    print(type(error).__name__, error)
try:
    view["z"]
except Exception as error:
    print(type(error).__name__, error)
