def tag(name):
    print("make", name)
    def apply(function):
        print("apply", name)
        return lambda *arguments: name + function(*arguments)
    return apply
@tag("a")
@tag("b")
def f(text=print("default")):
    return text
print(f("c"))
