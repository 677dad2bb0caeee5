try:
    assert 1, 1 / 0
    assert []
except Exception as error:
    print(type(error).__name__, error)
try:
    assert 1 > 2, ("why", 1)
except Exception as error:
    print(type(error).__name__, error)
