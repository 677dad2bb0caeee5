name = "global"
def outer():
    name = "outer"
    def middle():
        global name
        return lambda: name
    return middle()()
print(outer())
