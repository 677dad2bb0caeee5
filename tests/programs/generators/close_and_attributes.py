def g():
    try:
        yield it.gi_running
    finally:
        print("closed")
def stubborn():
    try:
        yield
    except GeneratorExit:
        yield
it = g()
print(next(it), it.gi_running, it.__name__, it.gi_code.co_name, iter(it) is it, repr(it).split(" at ")[0], type(it))
it.close()
it.close()
other = stubborn()
next(other)
try:
    other.close()
except Exception as error:
    print(type(error).__name__, error)
