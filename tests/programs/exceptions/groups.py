def attempt(action):
    try:
        print(repr(action()))
    except (TypeError, ValueError, AttributeError) as error:
        print(type(error).__name__, error if not isinstance(error, AttributeError) else "")


inner = ExceptionGroup("inner", [KeyError("k"), ValueError(2)])
group = ExceptionGroup("outer", (ValueError(1), inner, OSError(3)))
print(group, repr(group), group.message, group.exceptions, ExceptionGroup[OSError], sep="\n")
print([kind.__name__ for kind in ExceptionGroup.__mro__])
attempt(lambda: BaseExceptionGroup("plain", [ValueError()]))
attempt(lambda: BaseExceptionGroup("grave", [SystemExit()]))
attempt(lambda: ExceptionGroup("grave", [SystemExit()]))
for arguments in [(), ("m", []), ("m", {ValueError()}), ("m", [ValueError]), (1, [ValueError()])]:
    attempt(lambda: ExceptionGroup(*arguments))
attempt(lambda: setattr(group, "exceptions", ()))

for condition in [ValueError, (KeyError, OSError), EOFError, lambda it: it is inner, int, 3]:
    attempt(lambda: group.split(condition))
    attempt(lambda: group.subgroup(condition))
print(group.subgroup(Exception) is group)

try:
    raise group from EOFError("cause")
except Exception as caught:
    caught.add_note("a note")
    part = caught.subgroup(KeyError)
    print(part.__traceback__ is caught.__traceback__, repr(part.__cause__), part.__notes__)
    print(part.__notes__ is caught.__notes__)


class Coded(ExceptionGroup):
    def __new__(cls, message, exceptions, code):
        self = super().__new__(cls, message, exceptions)
        self.code = code
        return self

    def derive(self, exceptions):
        return Coded(self.message, exceptions, self.code)


print([(type(it).__name__, it.code) for it in Coded("c", group.exceptions, 7).split(OSError)])
attempt(lambda: Coded("c", [SystemExit()], 7))
