def _(message: str) -> str:
    return message


def ngettext(one: str, many: str, count: int) -> str:
    return one if count == 1 else many


def _columns() -> int:
    from os import environ

    return int(environ.get("COLUMNS", 80))
