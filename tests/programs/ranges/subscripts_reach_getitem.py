class Echo:
    def __getitem__(self, key):
        return key
echo = Echo()
print(echo[1:], echo[::2], echo[1, 2:3], echo[...], echo[()], echo["a":"b":"c"])
