# count outlives the call that made it, so
# it lives in a cell. Look for LOAD_DEREF
# and MAKE_CLOSURE.

def counter():
    count = 0
    def advance():
        nonlocal count
        count += 1
        return count
    return advance

tick = counter()
print(tick(), tick(), tick())
