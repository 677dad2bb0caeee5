def load():
    import math
    global math
load()
print(math.ceil(1.5))
