# Floats with the math module: integration, Newton's method and sampling.
import math

def integrate(function, low, high, steps):
    width = (high - low) / steps
    total = 0.0
    for i in range(steps):
        total += function(low + (i + 0.5) * width)
    return total * width

def root(x):
    guess = x
    while abs(guess * guess - x) > 1e-9:
        guess = (guess + x / guess) / 2
    return guess

def main():
    area = integrate(lambda x: math.sin(x) * math.exp(-x), 0.0, 5.0, 300000)
    roots = sum(root(float(n)) for n in range(1, 30000))
    hits = 0
    for i in range(200000):
        x = i * 0.618034 % 1.0
        y = i * 0.414214 % 1.0
        if x ** 2 + y ** 2 <= 1.0:
            hits += int(x + 1)
    print(round(area, 6), round(roots), hits)

main()
