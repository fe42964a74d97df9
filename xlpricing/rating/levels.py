"""What the label of a level means: a word, a number or a band. All new rates match levels by this rule."""

import math
import re
from dataclasses import dataclass, field
from functools import lru_cache

_NUMBER = r"-?[$£€]?(?:\d{1,3}(?:,\d{3})+|\d+|(?=\.\d))(?:\.\d*)?%?"
_N = f"({_NUMBER})"
_BETWEEN = re.compile(rf"(>|over|above)?{_N}(?:-|to|through|thru|\.\.)(<|under|below)?{_N}")
# Each open band's pattern, whether the number is its low end, and whether the band holds that number.
_OPEN = [
    (
        re.compile(rf"{_N}(?:\+|plus|(?:and|or|&)(?:over|above|up|more|older|higher|greater|newer|later))"),
        True,
        True,
    ),
    (re.compile(rf"(?:>=|≥|atleast){_N}"), True, True),
    (re.compile(rf"(?:>|over|above|morethan|greaterthan){_N}"), True, False),
    (re.compile(rf"{_N}(?:and|or|&)(?:under|below|less|fewer|younger|lower|prior|earlier)"), False, True),
    (re.compile(rf"(?:<=|≤|upto|atmost){_N}"), False, True),
    (re.compile(rf"(?:<|under|below|lessthan){_N}"), False, False),
]
_EXACT_DIGITS = 15


@dataclass(frozen=True)
class Band:
    """The numbers from ``low`` to ``high``. ``places`` are the decimals that its ends were written to."""

    low: float
    high: float
    holds_low: bool = True
    holds_high: bool = True
    places: int = field(default=0, compare=False)


LevelKey = str | float | Band


def _value(text: str) -> float:
    number = float(re.sub(r"[$£€,%]", "", text))
    return number_key(number / 100 if text.endswith("%") else number)


def _places(text: str) -> int:
    return len(text.partition(".")[2].rstrip("%")) + (2 if text.endswith("%") else 0)


def number_key(number: float) -> float:
    """To the digits that a spreadsheet keeps."""
    return float(f"{number:.{_EXACT_DIGITS}g}") + 0.0


def _band(text: str) -> Band | None:
    if found := _BETWEEN.fullmatch(text):
        over, low, under, high = found.groups()
        if high.endswith("%") and not low.endswith("%"):
            low += "%"
        if _value(low) > _value(high):
            return None
        return Band(_value(low), _value(high), not over, not under, max(_places(low), _places(high)))
    for pattern, is_low, holds in _OPEN:
        if found := pattern.fullmatch(text):
            end, places = _value(found[1]), _places(found[1])
            return (
                Band(end, math.inf, holds, True, places) if is_low else Band(-math.inf, end, True, holds, places)
            )
    return None


@lru_cache(maxsize=100_000)
def level_key(label: str | float) -> LevelKey:
    """Two labels name one level if their keys are equal.

    A word ignores case and spacing. A number ignores leading zeros, separators and a currency sign, so `001` is 1.
    A band goes by its ends, so `16-24` is `16 to 24`.
    """
    if not isinstance(label, str):
        return number_key(label)
    text = re.sub("[\u2010-\u2015\u2212]", "-", "".join(label.casefold().split()))
    if re.fullmatch(_NUMBER, text):
        is_long_code = text.isdecimal() and len(text.strip("0")) > _EXACT_DIGITS
        return text.lstrip("0") if is_long_code else _value(text)
    return _band(text) or text
