def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for errors in ["strict", "ignore", "replace", "backslashreplace", "xmlcharrefreplace", "unknown"]:
    attempt(lambda: "aé€".encode("ascii", errors))
