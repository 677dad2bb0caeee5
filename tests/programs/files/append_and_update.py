def show():
    with open("append_and_update.txt") as file:
        print(repr(file.read()))
with open("append_and_update.txt", "w+") as file:
    file.write("abcdef")
    print(file.tell(), file.seek(0), file.read(3), file.seek(0, 2))
with open("append_and_update.txt", "a") as file:
    print(file.tell())
    file.write("gh")
show()
with open("append_and_update.txt", "r+") as file:
    file.write("X")
    file.seek(4)
    print(file.truncate())
show()
