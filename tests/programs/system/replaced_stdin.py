import sys
class Script:
    lines = ["", "b", "a\n"]
    def readline(self): return self.lines.pop()
sys.stdin = Script()
print(input(), input())
try:
    input()
except Exception as error:
    print(type(error).__name__, error)
