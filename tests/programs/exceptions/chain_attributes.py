def show(error): print(repr(error.__cause__), repr(error.__context__), error.__suppress_context__)
for cause in (KeyError("k"), None):
    try:
        try:
            raise IndexError(1)
        except IndexError:
            raise ValueError from cause
    except ValueError as error:
        show(error)
fresh = Exception()
show(fresh)
fresh.__context__ = KeyError(2)
fresh.__suppress_context__ = True
show(fresh)
fresh.__suppress_context__ = False
show(fresh)
fresh.__cause__ = KeyError(3)
show(fresh)
try:
    fresh.__cause__ = 1
except Exception as error:
    print(type(error).__name__, error)
try:
    fresh.__context__ = ValueError
except Exception as error:
    print(type(error).__name__, error)
