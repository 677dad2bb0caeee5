def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Text:
    def __hash__(self):
        return "1"
class Huge:
    def __hash__(self):
        return 2**80
attempt(lambda: {Text(): 1})
attempt(lambda: hash(Huge()))
