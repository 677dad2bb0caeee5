import json
import re

for name, attempt in {
    "array": lambda: json.loads("[" * 200_000),
    "object": lambda: json.loads('{"a":' * 200_000),
    "pattern": lambda: re.compile("(" * 20_000 + ")" * 20_000),
}.items():
    try:
        attempt()
    except RecursionError:
        print(name, "is too deep")
print(re.fullmatch("(?:a|b)*", "ab" * 5_000).span())
