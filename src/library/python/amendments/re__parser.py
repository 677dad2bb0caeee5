def _is_number(name: str) -> bool:
    """Python 3.11 takes whatever `int` does for a group's number, though it may warn."""
    try:
        return int(name) >= 0
    except ValueError:
        return False
