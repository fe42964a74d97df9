"""How a reference stands in a formula's text until the formula is placed on a tab.

It is between two marks, so that one split finds them all. Its sheet is there as a short number, since the names
of sheets would be half of a large filing's text.
"""

from functools import cache
from itertools import count

MARK = "\0"
_ADDRESS, _NAME = "!", "#"
_SHEETS: dict[str, str] = {}  # Each name, by its number
_NUMBERS = count()


@cache
def _number_of(sheet: str) -> str:
    _SHEETS[number := str(next(_NUMBERS))] = sheet
    return number


def by_address(sheet: str, address: str) -> str:
    return f"{MARK}{_number_of(sheet)}{_ADDRESS}{address}{MARK}"


def by_name(sheet: str, name: str) -> str:
    return f"{MARK}{_number_of(sheet)}{_NAME}{name}{MARK}"


def read(marked: str) -> tuple[str, str, str]:
    """From what stands between two marks: a sheet, and then an address or else one of the sheet's own names."""
    number, has_address, address = marked.partition(_ADDRESS)
    if has_address:
        return _SHEETS[number], address, ""
    number, _, name = marked.partition(_NAME)
    return _SHEETS[number], "", name
