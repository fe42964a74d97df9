"""Periods, dates and labels, a year later."""

import calendar
import datetime
import re
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.dates import exact_date
from xlpricing.core.intervals import Interval, Intervals
from xlpricing.writer import xl

_YEAR = re.compile(r"(?<!\d)(?:19|20|21)\d\d(?:(?=\d\d?$)|(?!\d))")
_SPLIT_YEAR = re.compile(r"(?<!\d)(\d{4}|\d\d)([/-])(\d\d)$")
_LAST_TWO_DIGITS = re.compile(r"(?<!\d)\d\d(?!\d)(?!.*\d\d)")


def as_date(year: float) -> datetime.date | float:
    return exact_date(year) or year


def date_later(year: float) -> datetime.date | float:
    """The same day of the next year. That of 29 February is the 28th."""
    if (date := exact_date(year)) is None:
        return year + 1
    return date.replace(date.year + 1, day=min(date.day, calendar.monthrange(date.year + 1, date.month)[1]))


def following(periods: Intervals) -> Intervals:
    """Those of the twelve months after the latest."""
    count = max(round(1 / periods.years), 1)
    return replace(periods, starts=periods.starts.max() + periods.years * np.arange(1, count + 1))


def labels_of(periods: Intervals) -> list[Any]:
    """Labels that are read as these periods under a plain heading, such as Year."""
    moved = ((periods.fiscal_end or 12) - 12) / 12
    return [
        f"FY{Interval(round(period.start - moved, 9), period.years).name}" if periods.is_fiscal else _label(period)
        for period in (Interval(round(start, 11), periods.years) for start in periods.starts.tolist())
    ]


def _label(period: Interval) -> Any:
    if period.is_calendar_year:
        return int(period.start)
    if period.name[0].isdigit() and " ending " not in period.name:
        return period.name.replace(" ", "")
    first, after = exact_date(period.start), exact_date(period.end)
    if first and after and first.day == 1 and period.years == 1:
        last = after - datetime.timedelta(1)
        return f"{calendar.month_abbr[first.month]} {first.year} - {calendar.month_abbr[last.month]} {last.year}"
    return first or period.start


def as_label(text: str) -> Any:
    """A label as it was typed: a number, a date or words."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return datetime.date.fromisoformat(text)
    if re.fullmatch(r"[3-7]\d{4}", text):  # A date, as the number that a spreadsheet holds
        return xl.SERIAL_ZERO + datetime.timedelta(int(text))
    if re.fullmatch(r"\d+(\.\d+)?", text):
        return float(text) if "." in text else int(text)
    return text


def label_later(text: str, per_year: int = 1) -> Any:
    """The user's own label for the same period of the next year: 4Q25 gives 4Q26, and 2024/25 gives 2025/26."""
    label = as_label(text)
    if isinstance(label, datetime.date):
        is_last = (label + datetime.timedelta(1)).day == 1
        day = calendar.monthrange(label.year + 1, label.month)[1] if is_last else label.day
        return label.replace(label.year + 1, day=day)
    if isinstance(label, int) and label < 1000:
        return label + per_year
    if per_year == 1 and (split := _SPLIT_YEAR.search(text)) and (int(split[1]) + 1) % 100 == int(split[3]):
        return f"{text[: split.start()]}{int(split[1]) + 1}{split[2]}{(int(split[3]) + 1) % 100:02}"
    form = _YEAR if _YEAR.search(text) else _LAST_TWO_DIGITS
    later = form.sub(lambda found: f"{int(found[0]) + 1:02}", text)
    return as_label(later) if later != text else f"A year after {text}"
