"""What text in a cell can mean: a number, an error value, or a word for "missing"."""

import re

from xlpricing.core import limits
from xlpricing.core.errors import PricingError

# Excel's error values, by the number that VBA's CVErr takes
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}
COM_ERRORS = {number - 2146828288: code for code, number in ERROR_NUMBERS.items()}
PASSED_ON = "an input cell holds this error"
CURRENCY = r"(?:us ?\$|[$€£]|usd|eur|gbp|cad|aud|chf|(?:us )?dollars?|euros?|pounds?)"

_MISSING_WORDS = {
    "n/a",
    "na",
    "n.a.",
    "n/m",
    "none",
    "null",
    "nan",
    "nil",
    "missing",
    "unknown",
    "tbd",
    "?",
    "-",
    "--",
}
_MINUS_SIGNS = str.maketrans("\u2212\u2013\u2014", "---")
_NUMBER = re.compile(
    r"""(?P<before>[-+($€£\s]{0,6})
    (?P<digits>(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?P<exponent>e[-+]?\d{1,3})?
    (?P<after>[%)$€£\s]{0,5})""",
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)


def parse_number(text: str) -> float | None:
    """The number in ``5%``, ``1,234.50``, ``$1,234`` or ``(1,119)``; None for any other text."""
    if len(text) >= 60 or text[:1].isalpha():
        return None
    match = _NUMBER.fullmatch(" ".join(text.translate(_MINUS_SIGNS).split()))
    if match is None:
        return None
    marks = match["before"] + match["after"]
    signs = sum(marks.count(sign) for sign in "-+(")
    if signs > 1 or marks.count("(") != marks.count(")") or marks.count("%") > 1:
        return None
    exponent = int((match["exponent"] or "e0")[1:]) - 2 * ("%" in marks)
    number = float(f"{match['digits'].replace(',', '')}e{exponent}")
    return -number if "-" in marks or "(" in marks else number


def is_missing_word(text: str) -> bool:
    return text.translate(_MINUS_SIGNS).lower() in _MISSING_WORDS


def error_code(value: object) -> str | None:
    """The error value that a text stands for, such as ``#NUM!`` for ``#NUM! payout: sums to 0.90``."""
    if isinstance(value, str) and value.startswith("#") and (code := value.partition(" ")[0]) in ERROR_NUMBERS:
        return code
    return None


class PassedError(PricingError):
    """An error value in an input cell. It keeps its own reason, if it has one."""

    def __init__(self, argument: str, cell: str, place: str = "") -> None:
        super().__init__(argument, f"{PASSED_ON} ({place})" if place else PASSED_ON)
        self.code, self._cell = error_code(cell) or "#VALUE!", cell

    def found_in(self, place: str) -> "PassedError":
        return PassedError(self.argument, self._cell, place)

    def text(self, failure: int = 0) -> str:
        return super().text() if self._cell == self.code else self._cell[: limits.TEXT_LENGTH]
