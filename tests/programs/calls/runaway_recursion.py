def down():
    down()
class Loop:
    def __repr__(self):
        return repr(self)
    def __getattr__(self, name):
        return self.other
def mapped(item=0):
    return list(map(mapped, [item]))
def keyed(item=0):
    return sorted([1, 2], key=keyed)
def summed():
    return sum(summed() for _ in "x")
def resumed():
    yield next(resumed())
for action in [down, lambda: repr(Loop()), lambda: Loop().x, mapped, keyed, summed, lambda: next(resumed())]:
    try:
        action()
    except RecursionError:
        print("too deep")
