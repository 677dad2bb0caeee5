class Two:
    def __index__(self):
        return 2
two = Two()
print("abc"[two], [1, 2, 3][:two], range(two), (0,) * two, b"abc"[two], hex(two), two in b"\x02", bytes(two))
