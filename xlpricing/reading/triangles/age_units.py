"""The unit that a heading gives a triangle's ages: days, weeks, months, quarters, half-years or years."""

import re
from dataclasses import replace

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.tables import first_true
from xlpricing.reading.triangles.axis import TriangleAxis
from xlpricing.reading.triangles.words import AGE, spaced

_UNITS = {"day": 0, "week": 0, "wk": 0, "month": 1, "quarter": 3, "qtr": 3, "half": 6, "year": 12}
_UNIT = f"({'|'.join(_UNITS)})s?"
_HALF = re.compile(r"\b(half ?(year|yr)s?|halves|semesters?|hy|(six|6) month (periods?|steps?)|semi ?annual)\b")
_OF_AGES = re.compile(
    rf"\b(?:{AGE.replace(' ', '|')}|elapsed) (?:(?:period|lag|age|in|time) )*{_UNIT}\b"
    rf"|\b{_UNIT} (?:(?:of|since|after|from) (?:dev|matur|the start|start|incep|accident|origin|loss)|elapsed)"
)
_ALONE = re.compile(rf"(?:(?:\w+ )?(?:year|yr|ay|py|uy|origin) (?:by )?)?(?:in |number of |no of )?{_UNIT}")
_MOST_OFF = 0.1  # Of a month.


def unit_named(headings: str, origins_are_years: bool) -> str:
    """Such as "week" for Development week. Beside years of origin, a unit by itself is that of the ages."""
    lines = [_HALF.sub("half", spaced(line)) for line in headings.split("\n")]
    if match := _OF_AGES.search(" ".join(lines)):
        return match[1] or match[2]
    alone = [match[1] for line in lines if (match := _ALONE.fullmatch(line))] if origins_are_years else []
    return next((unit for unit in alone if unit != "year"), "")


def months_of(unit: str) -> int:
    return _UNITS.get(unit, 0)


def in_its_unit(across: TriangleAxis, unit: str, name: str) -> TriangleAxis:
    """Days and weeks as whole months, and quarters or half-years that skip, such as 2, 4, 6, as what they are."""
    numbers = across.keys
    if across.unit or not unit:
        return across
    if months_of(unit):
        skips = np.diff(numbers).min(initial=np.inf) > 1 and len(numbers) > 1 and (numbers % 3).any()
        return replace(across, unit=months_of(unit)) if skips and months_of(unit) in (3, 6) else across
    in_a_year = 52 if unit != "day" else 365.25 if (numbers % 30).any() else 360
    months = numbers * 12 / in_a_year
    whole = np.round(months)
    if (at := first_true((np.abs(months - whole) > _MOST_OFF) | ((whole == 0) & (numbers > 0)))) is not None:
        what = "days" if unit == "day" else "weeks"
        reason = f"its ages are headed as {what}, and {quoted(across.labels[at])} is not a whole number of months"
        raise UnreadableInput(name, f"{reason}; give ages in months, such as 3, 6, 9")
    labels = replace(across.labels, numbers=whole)
    return replace(across, labels=labels, unit=1)
