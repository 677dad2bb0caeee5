def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def local():
    a = b = c = 1
    del a, [b]
    print(c)
    return a
def cell():
    a = 1
    read = lambda: a
    del a
    return read()
def twice(a):
    del a
    del a
attempt(lambda: local())
attempt(lambda: cell())
attempt(lambda: twice(1))
