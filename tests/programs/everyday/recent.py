from collections import OrderedDict
from collections.abc import Iterator, MutableMapping


class Recent(MutableMapping[str, int]):
    def __init__(self, room: int) -> None:
        self.room, self.entries = room, OrderedDict[str, int]()

    def __getitem__(self, key: str) -> int:
        self.entries.move_to_end(key)
        return self.entries[key]

    def __setitem__(self, key: str, value: int) -> None:
        self.entries[key] = value
        if len(self) > self.room:
            self.entries.popitem(last=False)

    def __delitem__(self, key: str) -> None:
        del self.entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(list(self.entries))

    def __len__(self) -> int:
        return len(self.entries)


if __name__ == "__main__":
    recent = Recent(2)
    recent.update(a=1, b=2)
    print(recent.get("a"), recent.setdefault("c", 3), recent.entries, recent == {"a": 1, "c": 3})
