class A: pass
class B(A): pass
for bases in [(A, B), (A, A), (int, str), (list, dict), (Exception, list), (bool,), (range,), (type(None),), (object, A)]:
    try:
        type("X", bases, {})
    except Exception as error:
        print(type(error).__name__, error)
