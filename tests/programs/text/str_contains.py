def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["" in "", "b" in "abc", "bc" in "abc", "cb" in "abc", "é" in "café", "needle" in "hay" * 50 + "needle"])
attempt(lambda: 1 in "a")
