for number in range(3000):
    open("never_closed.txt", "w").write(str(number))
print(open("never_closed.txt").read())
