class A: pass
class B:
    def __init__(self, x): super().__init__(x)
class C:
    def __init__(self): return 1
try:
    A(1)
except Exception as error:
    print(type(error).__name__, error)
try:
    object(1)
except Exception as error:
    print(type(error).__name__, error)
try:
    B(1)
except Exception as error:
    print(type(error).__name__, error)
try:
    C()
except Exception as error:
    print(type(error).__name__, error)
try:
    object.__new__(int)
except Exception as error:
    print(type(error).__name__, error)
try:
    object().x = 1
except Exception as error:
    print(type(error).__name__, error)
