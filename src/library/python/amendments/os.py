import sys
from os import __all__, _Environ

if sys.platform == "win32":
    import ntpath as path

    sys.modules["os.path"] = path
    name, linesep = "nt", "\r\n"
    sep, altsep, pathsep, defpath = path.sep, path.altsep, path.pathsep, path.defpath
    devnull = path.devnull


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"str expected, not {type(value).__name__}")
    return value


environ, supports_bytes_environ = _Environ({}, _text, str, _text, str), False
for _name in [
    name for name in __all__ if name.startswith(("exec", "popen", "fdopen", "environb", "getenvb"))
]:
    __all__.remove(_name)
    del globals()[_name]


def __getattr__(name: str) -> None:
    raise AttributeError(
        f"module 'os' has no attribute '{name}': mambavm's has only files and folders"
    )
