# The types of files, their layers, and the options of open and reconfigure.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


class Path:
    def __fspath__(self):
        return "layers.txt"

for mode, buffering in (("w", 1), ("wb", -1), ("rb", -1), ("r+b", -1), ("w+b", 0), ("ab", 0), ("a+", -1)):
    with open(Path(), mode, buffering, closefd=True) as file:
        print(type(file).__name__, file.mode, file.name, hasattr(file, "encoding"), iter(file) is file)
with open(b"layers.txt", "w", encoding="ascii", errors="replace") as file:
    print(file.errors, file.line_buffering, file.write_through, file.buffer is file.buffer)
    file.write("é\n")
    file.reconfigure(encoding="utf-8", newline="\r\n", line_buffering=True)
    file.write("é\n")
    print(file.errors, file.encoding, file.line_buffering, type(file.buffer.raw).__name__)
print(file.buffer.closed)
with open("layers.txt") as file:
    print(file.newlines, repr(file.read()), file.newlines)
with open("layers.txt", "rb") as file:
    block = bytearray(3)
    print(file.peek(), file.read1(1), file.readinto(memoryview(block)[1:]), block, file.readinto(block), block)
    show(lambda: file.readinto(b"a"))
    show(lambda: file.write(b"a"))
show(lambda: open("layers.txt", "r", 0))
show(lambda: open("layers.txt", closefd=False))
show(lambda: open(99))
with open(1, "w", closefd=False) as output:
    output.write("by number\n")
