for text in ["1", " -1.5\n", ".5", "5.", "1E3", "1_0.0_1e1_0", "-Infinity", "+nAn", "1e999", "1e-999", "１.５", b"2.5"]:
    print(float(text))
