from re import RegexFlag, _compile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def template(pattern: Any, flags: int = 0) -> Any:
    """Compiles a pattern that may not repeat. Python 3.11 deprecates it."""
    import warnings

    warnings.warn(
        "The re.template() function is deprecated. Use re.compile() instead.", DeprecationWarning, 2
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        return _compile(pattern, flags | RegexFlag.TEMPLATE)


def _warn_of_template(flags: int) -> None:
    if flags & RegexFlag.TEMPLATE.value:
        import warnings

        warnings.warn("The re.TEMPLATE/re.T flag is deprecated.", DeprecationWarning, 4)
