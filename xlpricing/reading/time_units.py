"""The words for units of time, for every reader."""

import re

from xlpricing.reading.summaries import words_of
from xlpricing.reading.text import CURRENCY

UNIT_MONTHS = {
    word: months
    for months, words in (
        (1, "m mo mos mon mth mths mnth mnths month months"),
        (3, "q qtr qtrs quarter quarters dq"),
        (6, "h half"),
        (12, "y yr yrs year years dy"),
    )
    for word in words.split()
}
_UNIT_DAYS = {"day": 1, "days": 1, "wk": 7, "wks": 7, "week": 7, "weeks": 7}


def months_in(heading: str) -> int:
    """The months in the unit that a heading names: 3 for "Development quarter". 0 where it names none.

    Beside a currency or another unit, m is millions.
    """
    named = {word: UNIT_MONTHS[word] for word in words_of(heading).split() if word in UNIT_MONTHS}
    if len(named) > 1 or re.search(rf"(?<![a-z]){CURRENCY}(?![a-z]{{2}})", heading.lower()):
        named.pop("m", None)
    return min(named.values(), default=0)


def days_in(heading: str) -> int:
    """1 where the first unit that a heading names is days, and 7 for weeks. "Year (365 days)" gives 0."""
    units = [word for word in words_of(heading).split() if word in _UNIT_DAYS or word in UNIT_MONTHS]
    return _UNIT_DAYS.get(units[0], 0) if units else 0


def is_under_a_year(word: str) -> bool:
    """Whether a word is a unit shorter than a year. One letter, such as m, could be anything."""
    return len(word) > 1 and (word in _UNIT_DAYS or UNIT_MONTHS.get(word, 12) < 12)
