for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "latin-1"):
    with open("encodings.txt", "w", encoding=encoding) as file:
        file.write("é\n")
        file.write("z")
    with open("encodings.txt", "a", encoding=encoding) as file:
        file.write("\n")
    print(open("encodings.txt", "rb").read(), open("encodings.txt", encoding=encoding).readlines())
try:
    open("encodings.txt", encoding="utf-8").read()
except Exception as error:
    print(type(error).__name__, error)
print(open("encodings.txt", encoding="utf-8", errors="replace").readlines())
