def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


count = 0
def bump():
    count += 1
def late():
    def inner():
        return value
    inner()
    value = 1
attempt(lambda: bump())
attempt(lambda: late())
attempt(lambda: nowhere)
