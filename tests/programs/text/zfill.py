print(["42".zfill(5), "-42".zfill(5), "+é".zfill(4), "".zfill(2), "123".zfill(-1), "-".zfill(3)])
