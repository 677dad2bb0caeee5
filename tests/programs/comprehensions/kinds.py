print([n * n for n in range(4) if n if n != 2], {n % 3 for n in range(9)}, {n: -n for n in (1, 2)}, tuple(n for n in "ab"))
