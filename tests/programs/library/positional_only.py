def function(a, b=2, /, c=3, **named):
    return a, b, c, named


def strict(a, /):
    return a


print(function(1, a=5), function(1, 2, c=4, b=6), function.__code__.co_posonlyargcount)
try:
    strict(a=1)
except TypeError as error:
    print(error)
