class Point:
    def __complex__(self):
        return 1 + 2j

print(complex(), complex(1), complex(1, -0.0), complex(imag=2), complex(1j, 1j), complex(True, 2.5), complex(Point(), 1))
