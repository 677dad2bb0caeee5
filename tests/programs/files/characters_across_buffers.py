text = "aé€😀\u0a0a\r\n" * 3000
for encoding in ("utf-8", "utf-16"):
    with open("characters_across_buffers.txt", "w", encoding=encoding) as file:
        file.write(text)
    with open("characters_across_buffers.txt", encoding=encoding) as file:
        print(file.read() == text.replace("\r", ""), file.seek(0), len(file.readlines()), file.seek(0), len(file.read(10001)))
