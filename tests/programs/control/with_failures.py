class NoExit:
    def __enter__(self):
        print("never")
class BadExit(NoExit):
    def __exit__(self, *details):
        raise KeyError("exit")
try:
    with 1: pass
except Exception as error:
    print(type(error).__name__, error)
try:
    with NoExit(): pass
except Exception as error:
    print(type(error).__name__, error)
try:
    with BadExit():
        1 / 0
except KeyError as error:
    print(repr(error.__context__))
