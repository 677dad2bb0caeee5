with open("write_then_read.txt", "w") as file:
    print(file.write("één\n"), file.closed, file.mode, file.name, file.readable(), file.writable())
    print("two", 2, file=file)
    file.writelines(["three\n", "four"])
print(file.closed)
with open("write_then_read.txt") as file:
    print([file.read(2), file.readline(), file.readline(3), next(file)], list(file), repr(file.read()))
try:
    file.read()
except Exception as error:
    print(type(error).__name__, error)
