def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for edge in [2**31, 2**47, 2**62, 2**63, 2**64]:
    print([n for n in range(edge - 2, edge + 1)], list(reversed(range(-edge - 1, -edge + 1))))
huge = range(10**30)
attempt(lambda: (huge[-1], 10**29 in huge, huge[::10**29][3]))
attempt(lambda: len(huge))
