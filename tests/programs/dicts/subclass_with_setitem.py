class Upper(dict):
    def __setitem__(self, key, value):
        super().__setitem__(key.upper(), value)
table = Upper(a=1)
table["b"] = 2
table.update(c=3)
print(table, Upper.fromkeys("x"), {**table}, table == {"a": 1, "B": 2, "c": 3})
