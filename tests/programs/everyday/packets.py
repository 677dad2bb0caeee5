import base64
import binascii
import hashlib
import struct
from array import array

HEADER = struct.Struct("!HBxI")


def packet(port: int, samples: array) -> bytes:
    body = samples.tobytes()
    return HEADER.pack(port, len(samples), binascii.crc32(body)) + body


if __name__ == "__main__":
    data = packet(8080, array("B", range(250, 256)))
    print(data.hex(" ", 2), HEADER.unpack_from(data), array("B", data[HEADER.size :]))
    print(base64.b64encode(data), base64.b32decode(base64.b32encode(data)) == data)
    print(hashlib.sha256(data).hexdigest(), hashlib.md5(b"abc").hexdigest())
