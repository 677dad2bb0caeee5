print(list[int], dict[str, list[int | None]], (int | str) == (str | int), tuple[()], type(int | None))
print(isinstance(None, int | None), issubclass(bool, str | int), list[int]("ab"), list[int].__origin__)
for wrong in (lambda: isinstance([], list[int])), (lambda: int | 3), (lambda: int[str]):
    try:
        wrong()
    except TypeError as error:
        print(error)
