def wrap(function):
    def wrapper(): return function()
    wrapper.__name__ = function.__name__
    wrapper.__qualname__ = function.__qualname__
    wrapper.__doc__ = function.__doc__
    wrapper.calls = 0
    return wrapper
@wrap
def hello():
    "Greets."
hello.calls += 1
print(hello.__name__, hello.__doc__, hello.__dict__, repr(hello).split(" at ")[0], wrap(len).__name__)
try:
    hello.__name__ = 1
except Exception as error:
    print(type(error).__name__, error)
try:
    hello.other
except Exception as error:
    print(type(error).__name__, error)
