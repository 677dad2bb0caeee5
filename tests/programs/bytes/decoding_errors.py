def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for data in [b"a\xffb", b"\xe2\x82", b"\xe2\x28\xa1", b"\xed\xa0\x80"]:
    attempt(lambda: data.decode())
    print([data.decode(errors=errors) for errors in ("ignore", "replace", "backslashreplace")])
try:
    b"a\xff".decode("ascii")
except UnicodeDecodeError as error:
    print(error.encoding, error.object, error.start, error.end, error.reason, error.args)
print(UnicodeEncodeError("ascii", "aé", 1, 2, "why"))
