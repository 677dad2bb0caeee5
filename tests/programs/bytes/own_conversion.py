class Packet:
    def __bytes__(self):
        return b"packet"
print(bytes(Packet()), b"%s" % Packet())
