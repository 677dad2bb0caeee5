import sys
def depth(n):
    try:
        return depth(n + 1)
    except RecursionError:
        return n
sys.setrecursionlimit(50)
print(sys.getrecursionlimit(), 45 < depth(0) <= 50)
sys.setrecursionlimit(20000)
print(depth(0) > 19000)
try:
    sys.setrecursionlimit(0)
except Exception as error:
    print(type(error).__name__, error)
