for name in ["__int__", "__index__", "__trunc__"]:
    for answer in [7, 10**20, "7"]:
        thing = type("Thing", (), {name: lambda self: answer})()
        try:
            print(int(thing))
        except Exception as error:
            print(type(error).__name__, error)
