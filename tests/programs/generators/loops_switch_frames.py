# A loop and its generator each keep their own blocks and their own exception.
def guarded(count):
    for item in range(count):
        try:
            try:
                yield item
            finally:
                yield -item
            raise KeyError(item)
        except KeyError:
            yield "handling"
            try:
                raise
            except KeyError as error:
                yield repr(error)

def deep(depth):
    if depth:
        for item in deep(depth - 1):
            yield item + 1
    yield 0

def selfish():
    yield 1
    for item in running:
        yield item

print([item for item in guarded(3)])
try:
    raise ValueError("outer")
except ValueError:
    print([item for item in guarded(2)])
    try:
        raise
    except ValueError as error:
        print(error)
print([item for item in deep(40)][:5])
running = selfish()
try:
    for item in running:
        print(item)
except ValueError as error:
    print(error)
