# What is thrown into a generator takes the exception that the generator is handling as its context.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


def handling():
    try:
        raise KeyError("inside")
    except KeyError:
        yield

def plain():
    yield

def delegating():
    yield from handling()

for make in (handling, plain, delegating):
    for is_nested in (False, True):
        items = make()
        next(items)
        print(items.gi_suspended, items.gi_yieldfrom is None)
        try:
            if not is_nested:
                items.throw(ValueError("thrown"))
            try:
                raise IndexError("outside")
            except IndexError:
                items.throw(ValueError("thrown"))
        except ValueError as error:
            print(repr(error.__context__))
