import sys
from os import __all__

if sys.platform == "win32":
    import ntpath as path

    sys.modules["os.path"] = path
    name, linesep = "nt", "\r\n"
    sep, altsep, pathsep, defpath = path.sep, path.altsep, path.pathsep, path.defpath
    devnull = path.devnull

environ: dict[str, str] = {}
for _name in [
    name for name in __all__ if name.startswith(("exec", "popen", "fdopen", "environb", "getenvb"))
]:
    __all__.remove(_name)
    del globals()[_name]


def __getattr__(name: str) -> None:
    raise AttributeError(
        f"module 'os' has no attribute '{name}': mambavm's has only files and folders"
    )
