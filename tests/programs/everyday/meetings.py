from datetime import date, datetime, timedelta, timezone


def next_monday(day: date) -> date:
    """
    >>> next_monday(date(2024, 2, 28))
    datetime.date(2024, 3, 4)
    """
    return day + timedelta(days=7 - day.weekday())


if __name__ == "__main__":
    import doctest

    doctest.testmod(verbose=True)
    start = datetime.strptime("3 Mar 2024 9:30 pm +0100", "%d %b %Y %I:%M %p %z")
    print(start.astimezone(timezone.utc).isoformat(), f"{start:%A %j}", start.isocalendar())
    print(start - datetime.fromisoformat("2023-12-25T00:00:00Z"), repr(start))
