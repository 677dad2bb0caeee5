def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def none():
    pass
def some(a, b=1, *, c=2):
    pass
class Box:
    def method():
        pass
attempt(lambda: none(1))
attempt(lambda: some(1, 2, 3))
attempt(lambda: some(1, 2, 3, c=4))
attempt(lambda: some(1, a=2))
attempt(lambda: some(1, z=2))
attempt(lambda: Box().method())
