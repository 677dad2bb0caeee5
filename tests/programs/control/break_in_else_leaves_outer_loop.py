for outer in range(3):
    for inner in ():
        pass
    else:
        break
print(outer)
