from os import __all__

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
