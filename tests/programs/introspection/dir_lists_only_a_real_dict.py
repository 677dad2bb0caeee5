class Plain:
    pass
print(["__dict__" in dir(each) for each in ([], 1, Plain(), Plain)])
