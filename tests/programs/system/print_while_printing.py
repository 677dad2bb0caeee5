class Noisy:
    def __str__(self):
        print("inside")
        return "noisy"
class Broken:
    def __str__(self): raise ValueError("no text")
print(1, Noisy(), 2)
try:
    print(3, Broken())
except Exception as error:
    print(type(error).__name__, error)
