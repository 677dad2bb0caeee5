import sys
def run():
    for n in range(3):
        try:
            raise KeyError(n)
        except KeyError:
            if n == 0:
                continue
            if n == 1:
                break
    print(sys.exc_info()[0])
    try:
        raise ValueError
    except ValueError as error:
        return error
print(repr(run()), sys.exc_info()[0])
