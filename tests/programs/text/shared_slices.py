# A long slice shares the bytes of its string, and works as any other.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


text = "".join(chr(code) for code in (97, 233, 8364, 128512)) * 200
items = list(text)
while len(text) > 20:
    text, items = text[3:-2], items[3:-2]
    assert [text[place] for place in range(0, len(text), 7)] == items[::7]
    assert text + "!" == "".join(items) + "!" and hash(text) == hash("".join(items))
print(ascii(text))
queue = bytearray(range(65, 105))
while len(queue) > 12:
    del queue[:3]
    queue[:2] = b"a"
    queue.insert(1, queue.pop(0))
    queue += b"z"
    del queue[5::20]
print(queue)
