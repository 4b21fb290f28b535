"""Fractions that a spreadsheet took for dates: `3/4` becomes 4 March, and `5/16` May 2016."""

import re

_MONTHS = {
    name: month
    for month, names in enumerate(
        ("jan ene gen", "feb fév fev", "mar mär mrz", "apr avr abr", "may mai mag", "jun giu",
         "jul lug", "aug aoû ago", "sep set", "oct okt ott out", "nov", "dec dez déc dic"), 1)
    for name in names.split()
}  # fmt: skip
_ISO = re.compile(r"([0-9]{4})-([0-9]{2})-([0-9]{2})(?:[ T]00:00(?::00)?)?")
_NUMERIC = re.compile(r"([0-9]{1,2})([/.])([0-9]{1,2})\2([0-9]{4}|[0-9]{2})")
_NAMED = re.compile(r"(?:([0-9]{1,2})[-/. ]+)?([^\W\d]{3})[^\W\d]*\.?(?:[-/. ]+([0-9]{1,2}))?")
_DENOMINATORS = (2, 4, 8, 16, 32, 64)


def fractions_in(cell: str) -> set[str] | None:
    """The fractions of an inch that could have become this date. None if it is no date."""
    year = None
    if found := _ISO.fullmatch(cell):
        year, first, second = map(int, found.groups())
    elif found := _NUMERIC.fullmatch(cell):
        first, second, year = int(found[1]), int(found[3]), int(found[4])
    elif (
        (found := _NAMED.fullmatch(cell.lower())) and found[2] in _MONTHS and (found[1] or found[3])
    ):
        first, second = _MONTHS[found[2]], int(found[1] or found[3])
        year = int(found[3]) if found[1] and found[3] else None
    else:
        return None
    low, high = sorted((first, second))
    if year is None or year % 100 not in _DENOMINATORS:
        return _fraction(low, high)
    # The year is the denominator: either of 5/16, or of 1-3/8 with day and month in some order.
    below = year % 100
    mixed = {
        f"{whole} {part}"
        for whole, above in ((low, high), (high, low))
        for part in _fraction(above, below)
    }
    return mixed | (_fraction(high, below) if low == 1 and below >= 16 else set())


def _fraction(above: int, below: int) -> set[str]:
    proper = below in _DENOMINATORS and above % 2 == 1 and above < below
    return {f"{above}/{below}"} if proper else set()
