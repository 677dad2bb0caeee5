def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Money:
    def __format__(self, specification):
        return "$" + specification
class Plain:
    def __str__(self):
        return "plain"
class Wrong:
    def __format__(self, specification):
        return 1
attempt(lambda: f"{Money()} {Money():>{2 + 3}} {Plain()} {Plain()!s:>7}")
attempt(lambda: format(Plain(), ">7"))
attempt(lambda: format(Wrong()))
attempt(lambda: f"{None:5}")
attempt(lambda: f"{[1]:5}")
