def show(format, str, repr):
    return f"{format:>3}{str!s}{repr!r}"
print(show(1, 2, "3"))
