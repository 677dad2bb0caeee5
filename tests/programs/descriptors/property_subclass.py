class doubled(property):
    def __get__(self, instance, owner): return super().__get__(instance, owner) * 2
class named(property):
    def __init__(self, name):
        super().__init__(lambda instance: name.upper())
class T:
    @doubled
    def x(self): return 4
    @x.setter
    def x(self, value): print("set", value)
    y = named("why")
t = T()
t.x = 1
print(t.x, t.y, type(T.__dict__["x"]).__name__)
