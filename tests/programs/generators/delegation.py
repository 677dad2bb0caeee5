def inner():
    try:
        received = yield 1
        yield received
    except KeyError:
        yield "caught"
    return "result"
def outer():
    print((yield from inner()))
    yield from "ab"
generator = outer()
print(next(generator), generator.send("sent"), generator.throw(KeyError), list(generator))
