with open("binary.bin", "wb+") as file:
    print(file.write(b"\x00\xffab\r\ncd"), file.write(bytearray(b"!")), file.seek(-3, 2), file.read(), file.seek(0))
    print(file.read(1), file.readline(), file.tell(), list(file))
    try:
        file.write("text")
    except Exception as error:
        print(type(error).__name__, error)
