def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def returns():
    try:
        raise KeyError
    finally:
        return "swallowed"
def breaks():
    while True:
        try:
            return "lost"
        finally:
            break
    return "after"
def continues():
    for n in range(3):
        try:
            raise KeyError(n)
        finally:
            continue
    return n
def raises():
    try:
        return "lost"
    finally:
        raise KeyError("instead")
attempt(lambda: returns())
attempt(lambda: breaks())
attempt(lambda: continues())
attempt(lambda: raises())
