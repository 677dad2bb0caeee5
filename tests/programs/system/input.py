print(repr(input()), repr(input("name? ")), repr(input(3)))
print(repr(input()))
input("more? ")
