def change(**more):
    more["new"] = 1
options = {"old": 0}
change(**options)
print(options)
