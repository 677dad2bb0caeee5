for name in ["__float__", "__index__", "__int__"]:
    for answer in [2.5, 3]:
        thing = type("Thing", (), {name: lambda self: answer})()
        try:
            print(float(thing))
        except Exception as error:
            print(type(error).__name__, error)
