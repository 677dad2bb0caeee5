# Point at a line to see what it becomes.
# A stack machine pushes each value that
# it needs. A register machine names them
# all in one instruction.

def sum_of_squares(limit):
    total = 0
    for n in range(limit):
        total += n * n
    return total

print(sum_of_squares(1000))
