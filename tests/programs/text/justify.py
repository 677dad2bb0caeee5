def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for width in [-1, 2, 3, 4, 5, 6]:
    print(["é".center(width, "*"), "ab".center(width), "ab".ljust(width, "é"), "é".rjust(width)])
attempt(lambda: "a".center(3, "ab"))
attempt(lambda: "a".ljust(3, 1))
attempt(lambda: "a".rjust("3"))
