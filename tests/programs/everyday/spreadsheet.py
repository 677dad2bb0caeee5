from collections import UserDict


class Sheet(UserDict):
    def __getitem__(self, name: str) -> float:
        return eval(self.data[name], {"largest": max}, self)


if __name__ == "__main__":
    sheet = Sheet(a1="5", a2="a1 * 6", a3="largest(a1, a2) + 0.5")
    print(sheet["a3"])
    space: dict[str, object] = {}
    exec(compile("def twice(x):\n    return x * factor\nfactor = 2", "<cell>", "exec"), space)
    print(space["twice"](21), sorted(space))
    try:
        eval("1 +")
    except SyntaxError as error:
        print(error.filename, error.lineno)
