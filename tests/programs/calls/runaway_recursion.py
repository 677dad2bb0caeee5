def down():
    down()
class Loop:
    def __repr__(self):
        return repr(self)
    def __getattr__(self, name):
        return self.other
for action in [down, lambda: repr(Loop()), lambda: Loop().x]:
    try:
        action()
    except RecursionError:
        print("too deep")
