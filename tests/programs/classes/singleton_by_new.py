class One:
    instance = None
    def __new__(cls, value):
        if cls.instance is None:
            cls.instance = super().__new__(cls)
        return cls.instance
    def __init__(self, value): self.value = value
print(One(1) is One(2), One.instance.value, type(One.__dict__["__new__"]))
class Other:
    def __new__(cls): return 7
    def __init__(self): print("never")
print(Other())
