def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print({1} < {1, 2}, {1} < {1}, {1} <= {1}, {1} > {2}, {1} == frozenset([1]), {1} == [1])
attempt(lambda: ({1}.issubset([1, 2]), {1}.issuperset(""), {1}.isdisjoint(iter([1]))))
attempt(lambda: {1} < [1])
