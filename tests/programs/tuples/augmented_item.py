holder = ([1],)
try:
    holder[0] += [2]
except Exception as error:
    print(type(error).__name__, error)
print(holder)
