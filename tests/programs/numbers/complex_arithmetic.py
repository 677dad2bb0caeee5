for a in [1 + 2j, -0.5j, 3, 2.5]:
    for b in [3 - 4j, 1e-3 + 1j]:
        print(a + b, a - b, a * b, a / b, format(a ** b, ".8g"), b ** 2, b ** -3)
z = 3 - 4j
print(-z, +z, abs(z), z.real, z.imag, z.conjugate(), z ** 0, 0j ** 2.5)
