for specification in ["f", ".0f", "#.0f", ".2f", "+010.2f", ",.1f", "012,.1f", "F", ".1%", "z.1f", ".25f"]:
    print([format(x, specification) for x in [0.0, -0.04, 0.5, 2.5, 2.675, -1234567.891, float("inf"), float("nan")]])
