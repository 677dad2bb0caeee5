def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def define():
    global made, math
    made = 1
    import math
def remove():
    global made
    del made
attempt(lambda: (define(), made, math.floor(1.5)))
attempt(lambda: remove())
attempt(lambda: made)
attempt(lambda: remove())
