def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for specification in ["6", ">6", "^6", "*^7", "é<4", ".1", "6.1s", "06", "=6", "+", ","]:
    attempt(lambda: format("ab", specification))
