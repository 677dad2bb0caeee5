size: int = 1
later: "text"
def f(a: int, *rest: str, key: float = 0.5, **more: bool) -> None:
    local: undefined = 1
class Box:
    width: int = 2
print(__annotations__, f.__annotations__, Box.__annotations__, f(1))
