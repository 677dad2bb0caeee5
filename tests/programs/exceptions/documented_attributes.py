# The attributes of the built-in exceptions, which stay out of __dict__.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


def caught(action):
    try:
        action()
    except Exception as error:
        return error

error = caught(lambda: [].push)
print(error.name, error.obj, vars(error))
print(caught(lambda: missing).name, NameError("a", name="b").name, AttributeError(obj=1).obj)
print(vars(caught(lambda: open("no/such/file"))), vars(caught(lambda: __import__("no_such"))))
for arguments in [(2, "gone", "a", None, "b"), (2, "gone", None), (1, "no"), (11, "wait", 3), (1, 2, 3, 4, 5, 6)]:
    error = OSError(*arguments)
    print(repr(error), error, error.errno, error.filename, error.filename2)
print(BlockingIOError(11, "wait", 3).characters_written)
for arguments in [("bad",), ("bad", ("dir/a.py", 3, 5, "text")), ("bad", (None, 3, 5, "t", 4, 6)), ()]:
    error = IndentationError(*arguments)
    print(error, error.msg, error.lineno, error.end_offset, error.print_file_and_line)
error.filename = "later.py"
print(error)
show(lambda: SyntaxError("bad", (1, 2)))
error = caught(lambda: "é".encode("ascii"))
error.reason = "changed"
print(error, UnicodeTranslateError("é", 0, 1, "why"), UnicodeError(1, 2))
