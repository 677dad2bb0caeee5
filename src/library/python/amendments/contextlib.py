from contextlib import __all__

_ASYNC = ("asynccontextmanager", "AsyncContextDecorator", "AsyncExitStack", "aclosing")
__all__[:] = [name for name in __all__ if name not in _ASYNC]
for _name in _ASYNC:
    del globals()[_name]


def __getattr__(name: str) -> None:
    why = ": mambavm has no `async`" if name in _ASYNC else ""
    raise AttributeError(f"module 'contextlib' has no attribute '{name}'{why}")
