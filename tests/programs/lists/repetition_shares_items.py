rows = [[0] * 2] * 2
rows[0][1] = 5
print(rows, rows[0] is rows[1])
