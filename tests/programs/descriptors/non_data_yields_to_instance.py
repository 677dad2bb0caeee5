class cached:
    def __init__(self, function): self.function = function
    def __get__(self, instance, owner):
        value = instance.__dict__[self.function.__name__] = self.function(instance)
        return value
class T:
    @cached
    def x(self):
        print("computed")
        return 1
t = T()
print(t.x, t.x)
del t.x
print(t.x)
