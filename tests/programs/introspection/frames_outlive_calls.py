import sys


def inner():
    return sys._getframe()


def outer():
    return inner()


frame = outer()
print(frame.f_code.co_name, frame.f_back.f_code.co_name, frame.f_back.f_back == sys._getframe())
print(frame == frame.f_back, sys._getframe().f_locals is globals())
