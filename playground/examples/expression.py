# Open Step, and watch the operand stack
# grow and shrink while the registers
# barely change.

def discriminant(a, b, c):
    return b * b - 4 * a * c

print(discriminant(2, 7, 3))
