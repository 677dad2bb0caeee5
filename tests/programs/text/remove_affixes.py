def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["éab".removeprefix("é"), "ab".removeprefix("b"), "abé".removesuffix("é"), "ab".removesuffix(""), "ab".removesuffix("ab")])
attempt(lambda: "a".removeprefix(1))
