import sys
def worker():
    try:
        raise KeyError
    except KeyError:
        yield sys.exc_info()[0]
        yield sys.exc_info()[0]
generator = worker()
print(next(generator), sys.exc_info()[0], next(generator))
