class Ignore:
    def __enter__(self):
        pass
    def __exit__(self, kind, error, traceback):
        return kind is KeyError and "yes"
for problem in (KeyError, ValueError):
    try:
        with Ignore(): raise problem("lost")
        print("went on")
    except Exception as error:
        print(type(error).__name__, error)
