def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["a=é=c".partition("="), "a=é=c".rpartition("="), "abc".partition("x"), "abc".rpartition("x"), "a::b".partition("::")])
attempt(lambda: "a".partition(""))
attempt(lambda: "a".partition(1))
