with open("line_ends.txt", "wb") as file:
    file.write(b"a\r\nb\rc\n\r\nd\r")
for newline in (None, "", "\n", "\r", "\r\n"):
    with open("line_ends.txt", newline=newline) as file:
        print(file.readlines(), file.seek(0), list(iter(lambda: file.read(2), "")))
with open("line_ends.txt", "w", newline="\r\n") as file:
    file.write("x\ny\n")
print(open("line_ends.txt", "rb").read())
