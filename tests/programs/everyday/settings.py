import copy
import json
from collections import ChainMap
from pprint import pprint
from types import SimpleNamespace

DEFAULTS = '{"size": [80, 24], "theme": {"name": "caf\\u00e9", "dark": true}, "scale": 1.5e0, "font": null}'

if __name__ == "__main__":
    defaults = json.loads(DEFAULTS)
    mine = copy.deepcopy(defaults)
    mine["theme"]["dark"] = False
    pprint(dict(ChainMap({"scale": 2}, mine)), width=40)
    print(json.dumps(defaults, indent=1, sort_keys=True), json.dumps({1: {2}}, default=list))
    print(json.loads(DEFAULTS, object_hook=lambda entries: SimpleNamespace(**entries)).theme)
    try:
        json.loads('{"a": [1,\n 2,]}')
    except json.JSONDecodeError as error:
        print(error)
