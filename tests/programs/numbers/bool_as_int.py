print(True + True, True * 2.5, -True, ~True, +True, abs(True), True / 2, True << 3, True ** 2, round(True))
print(isinstance(True, int), int(True), float(False), divmod(True, True), format(True), format(True, "d"))
