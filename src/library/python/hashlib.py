"""The MD5, SHA-1 and SHA-2 digests."""

from _binary import content as _content
from _digest import Hasher as _Hasher

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_BLOCK_SIZES = {"md5": 64, "sha1": 64, "sha224": 64, "sha256": 64, "sha384": 128, "sha512": 128}
algorithms_guaranteed, algorithms_available = set(_BLOCK_SIZES), set(_BLOCK_SIZES)
__all__ = [
    *_BLOCK_SIZES,
    "new",
    "algorithms_guaranteed",
    "algorithms_available",
    "pbkdf2_hmac",
    "file_digest",
]


class HASH:
    __slots__ = ("_hasher", "name")

    def __init__(self, name: str, hasher: Any) -> None:
        self.name, self._hasher = name, hasher

    def __repr__(self) -> str:
        return f"<{self.name} _hashlib.HASH object @ {id(self):#x}>"

    @property
    def block_size(self) -> int:
        return _BLOCK_SIZES[self.name]

    @property
    def digest_size(self) -> int:
        return len(self.digest())

    def update(self, data: Any, /) -> None:
        if isinstance(data, str):
            raise TypeError("Strings must be encoded before hashing")
        self._hasher.update(data)

    def digest(self) -> Any:
        return self._hasher.digest()

    def hexdigest(self) -> Any:
        return self._hasher.digest().hex()

    def copy(self) -> Any:
        return HASH(self.name, self._hasher.copy())


def new(name: str, data: Any = b"", *, usedforsecurity: bool = True) -> HASH:
    if not isinstance(name, str):
        raise TypeError("name must be a string")
    name = name.lower().replace("-", "")
    made = HASH(name, _Hasher(name))
    made.update(data)
    return made


def _constructor(name: str) -> Any:
    def make(string: Any = b"", *, usedforsecurity: bool = True) -> HASH:
        return new(name, string)

    make.__name__ = make.__qualname__ = f"openssl_{name}"
    return make


md5, sha1, sha224, sha256, sha384, sha512 = map(_constructor, _BLOCK_SIZES)


def __getattr__(name: str) -> Any:
    why = ": mambavm has only MD5, SHA-1 and SHA-2" * name.startswith(
        ("sha3_", "shake_", "blake2", "scrypt")
    )
    raise AttributeError(f"module 'hashlib' has no attribute '{name}'{why}")


def file_digest(fileobj: Any, digest: Any, /) -> Any:
    made = new(digest) if isinstance(digest, str) else digest()
    if hasattr(fileobj, "getbuffer"):
        made.update(fileobj.getvalue())
    elif hasattr(fileobj, "readinto") and fileobj.readable():
        while block := fileobj.read(1 << 18):
            made.update(block)
    else:
        raise ValueError(f"'{fileobj!r}' is not a file-like object in binary reading mode.")
    return made


def pbkdf2_hmac(
    hash_name: str, password: Any, salt: Any, iterations: int, dklen: int | None = None
) -> bytes:
    """RFC 8018, with the HMAC of RFC 2104."""
    model, key, salt = new(hash_name), _content(password), _content(salt)
    size = model.digest_size
    length = size if dklen is None else dklen
    if iterations < 1 or length < 1:
        raise ValueError(
            f"{'iteration value' if iterations < 1 else 'key length'} must be greater than 0."
        )
    key = (new(hash_name, key).digest() if len(key) > model.block_size else key).ljust(
        model.block_size, b"\0"
    )
    pads = [new(hash_name, bytes(byte ^ mask for byte in key))._hasher for mask in (0x36, 0x5C)]
    derived = b""
    while len(derived) < length:
        message, block = salt + (len(derived) // size + 1).to_bytes(4), 0
        for _ in range(iterations):
            for pad in pads:
                hasher = pad.copy()
                hasher.update(message)
                message = hasher.digest()
            block ^= int.from_bytes(message)
        derived += block.to_bytes(size)
    return derived[:length]
