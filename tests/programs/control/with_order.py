class Note:
    def __init__(self, name):
        self.name = name
    def __enter__(self):
        print("enter", self.name)
        return self.name, 1
    def __exit__(self, kind, error, traceback):
        print("exit", self.name, kind, error, traceback is None)
def run():
    for n in range(3):
        with Note("a") as (name, _), Note(name + "b"):
            if n == 0:
                continue
            return n
print(run())
try:
    with Note("c") as (x, y, z): pass
except Exception as error:
    print(type(error).__name__, error)
