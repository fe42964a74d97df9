"""Limits, deductibles and bands of size, as people write them: 250K, Unlimited, 100/300, Over $1 million."""

import math
import re

_NUMBER = r"\$? ?(\d{1,3}(?:,\d{3})+|\d+)(\.\d+)? ?(k|mm|m|mil|million|thousand)?"
_AMOUNT = re.compile(rf"(?<![\w.,]){_NUMBER}(?![\w,])")
_SCALES = {None: 1, "k": 1e3, "thousand": 1e3}
_UNLIMITED = re.compile(r"unlimited|unl|no limit|none|inf(inity)?|\u221e|total limits?|(and )?(over|above|up)|\+")
_NO_DEDUCTIBLE = re.compile(r"none|nil|no deductible|full( cover(age)?)?")
_X = r"(?:x|size|loss|claim)"
_BETWEEN = re.compile(rf"(from |between |over |> ?)?# ?(-|to|and|through|<=? ?{_X} ?<=?) ?#")
_UP_TO = re.compile(rf"({_X} ?)?(<=?|up to|under|below|less than|at most) ?#|# (or|and) (less|under|below)")
_OVER = re.compile(
    rf"({_X} ?)?(>=?|over|above|(more|greater) than|at least|excess of) ?#|# ?<=? ?{_X}"
    r"|# ?(\+|(or|and|&) (more|over|above|up|greater)|(-|to) ?(unlimited|no limit))"
)
_SIGNS = str.maketrans({"\u2013": "-", "\u2014": "-", "\u2264": "<=", "\u2265": ">="})
_IN_THOUSANDS = 10_000  # A split limit under this, as 100/300, is in thousands.


def _parsed(text: str) -> tuple[str, list[float]]:
    """The text with # for each amount, and the amounts."""
    text = " ".join(text[:80].lower().translate(_SIGNS).split())
    amounts = [
        float(found[1].replace(",", "") + (found[2] or "")) * _SCALES.get(found[3], 1e6)
        for found in _AMOUNT.finditer(text)
    ]
    return " ".join(_AMOUNT.sub(" # ", text).split()), amounts


def is_split_limit(text: str) -> bool:
    return _parsed(text)[0] in ("# / #", "# / # / #")


def limit_in(text: str) -> float:
    """NaN if it is none. Of a split limit it is the first, which is for each person."""
    form, amounts = _parsed(text)
    if is_split_limit(text):
        return amounts[0] * 1000 if amounts[0] < _IN_THOUSANDS else amounts[0]
    if form in ("#", "# csl", "csl #"):
        return amounts[0]
    return math.inf if _UNLIMITED.fullmatch(form) else math.nan


def deductible_in(text: str) -> float:
    """NaN if it is none, as a percentage is."""
    form, amounts = _parsed(text)
    if form in ("#", "# ded", "# deductible"):
        return amounts[0]
    return 0 if _NO_DEDUCTIBLE.fullmatch(form) else math.nan


def band_in(text: str) -> tuple[float, float]:
    """Its least and greatest size, or NaN. One amount alone is a band of claims of just that size."""
    form, amounts = _parsed(text)
    if form == "#" or _BETWEEN.fullmatch(form):
        return amounts[0], amounts[-1]
    if _UP_TO.fullmatch(form):
        return 0, amounts[0]
    return (amounts[0], math.inf) if _OVER.fullmatch(form) else (math.nan, math.nan)
