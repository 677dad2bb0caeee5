for call in [lambda: (1).to_bytes(-1, "big"), lambda: (1).to_bytes(1, "middle"), lambda: int.from_bytes(3, "big"),
             lambda: int.from_bytes("a", "big"), lambda: int.from_bytes([256], "big")]:
    try:
        print(call())
    except Exception as error:
        print(type(error).__name__, error)
