import sys
import traceback
import warnings


def parse(text: str) -> int:
    if text != text.strip():
        warnings.warn("stray spaces", UserWarning, stacklevel=2)
    try:
        return int(text)
    except ValueError as error:
        raise LookupError(text) from error


if __name__ == "__main__":
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        print(parse(" 4"), seen[0].message, seen[0].lineno)
    try:
        parse("four")
    except LookupError as error:
        error.add_note("in the settings")
        print([(it.name, it.lineno) for it in traceback.extract_tb(sys.exc_info()[2])])
        print(traceback.format_exception_only(error), traceback.format_exc().count("Traceback"))
