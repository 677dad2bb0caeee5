class A: pass
class B:
    def __repr__(self): return "B!"
print(repr(A()).startswith("<__main__.A object at 0x"), str(object()).startswith("<object object at"))
print(B(), format(B()), "{}".format(B()), [B()], object.__str__(B()))
try:
    format(B(), "5")
except Exception as error:
    print(type(error).__name__, error)
