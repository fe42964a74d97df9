"""One line of business, a year on."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from xlpricing.core.dates import date_text, year_of
from xlpricing.core.errors import PricingError, attempt
from xlpricing.files.unfilled import TO_FILL
from xlpricing.filing.roll.by_year import periods_along, yearly_tables
from xlpricing.filing.roll.later import date_later
from xlpricing.filing.roll.parts import LastYear, Part, Remark, alone, figures
from xlpricing.filing.roll.rates import from_last_filing
from xlpricing.filing.roll.rule import Treatment, treatment_of
from xlpricing.filing.roll.series import series_tables
from xlpricing.filing.roll.triangles import triangle_tables
from xlpricing.inputs import INPUTS, Axis, Kind

_HOW_TO_FILL = {
    "selected_ultimates": "Select again, or clear a mark to take the methods' ultimate.",
    "loss_cost_change": "Give 0 if no new loss costs are adopted.",
}
_OF_THE_OLD_CELLS = ("has_labels",)  # Every triangle is now labelled.


class NextYear(NamedTuple):
    parts: list[Part]
    remarks: list[Remark]


def _in_words(name: str, values: dict[str, Any]) -> str:
    """Last year's figures, for reference. Those of the experience stand beside their years."""
    value, spec = values[name], INPUTS[name]
    if isinstance(value, str | list):
        return value if isinstance(value, str) else ", ".join(map(str, value))
    texts = [
        "none" if np.isnan(each) else f"{100 * each:.6g}%" if spec.domain.percent else f"{each:,.10g}"
        for each in np.ravel(getattr(value, "values", value)).astype(float)
    ]
    periods = periods_along(values, Axis.EXPERIENCE) if spec.axes == (Axis.EXPERIENCE,) else None
    if periods is not None and len(periods) == len(texts):
        texts = [f"{text} for {period.name}" for period, text in zip(periods.each(), texts)]
    return "; ".join(texts)


def _as_it_was(name: str, value: Any) -> list[Any]:
    kind = INPUTS[name].kind
    if kind is Kind.FLAG:
        return [bool(value)]
    if isinstance(value, str):
        return [str(value)]
    return figures(np.ravel(getattr(value, "values", value)), name)


def _date(last: LastYear, name: str) -> Iterator[Part | Remark]:
    year = attempt(year_of, last.values[name])
    if isinstance(year, PricingError):
        yield alone(name, [TO_FILL], last.source(name))
        yield Remark(Treatment.ASKED, name, f"It was {last.values[name]}, which is not a date that can be moved.")
        return
    yield alone(name, [later := date_later(float(year))], last.source(name))
    now = f"{later:.3f}" if isinstance(later, float) else later
    yield Remark(Treatment.MOVED, name, f"It was {date_text(year)}, and is {now}.")


def _by_itself(last: LastYear, name: str) -> Iterator[Part | Remark]:
    """An input that stands in no table. One whose table is not there was not used."""
    spec, value, treatment = INPUTS[name], last.values[name], treatment_of(name)
    is_plain = spec.kind is not Kind.NAMES and not (spec.kind is Kind.LIST and spec.domain.calendar)
    is_one = spec.kind is not Kind.LIST or (spec.one_for_all and len(value) == 1)
    is_kept = treatment in (Treatment.KEPT, Treatment.REVIEWED) or (spec.one_for_all and is_one)
    if treatment is Treatment.MOVED and spec.kind is not Kind.LIST:
        yield from _date(last, name)
    elif treatment is Treatment.ASKED and is_one:
        yield alone(name, [TO_FILL], last.source(name))
    elif is_kept and is_plain:
        yield alone(name, _as_it_was(name, value), last.source(name))
    else:
        was = f" It was {_in_words(name, last.values)}." if is_plain else ""
        yield Remark(Treatment.LEFT, name, f"Next year's filing would not use it.{was}")


def next_year_of(last: LastYear) -> NextYear:
    values = last.values
    found = [*yearly_tables(last), *from_last_filing(last), *triangle_tables(last), *series_tables(last)]
    placed = {name for each in found if isinstance(each, Part) for name in each.names}
    for name in values:
        if name not in placed and name not in _OF_THE_OLD_CELLS:
            found += _by_itself(last, name)
    parts = [each for each in found if isinstance(each, Part)]
    remarks = [each for each in found if isinstance(each, Remark)]
    written = [name for name in values if any(name in part.names for part in parts)]
    for name in (name for name in written if treatment_of(name) is Treatment.ASKED):
        if not ((entry := last.entry(name)) and entry.implied):
            text = f"It was {_in_words(name, values)}. {_HOW_TO_FILL.get(name, '')}"
            remarks.append(Remark(Treatment.ASKED, name, text.strip()))
    for name in written:
        if treatment_of(name) is Treatment.REVIEWED or (name == "expected_loss_ratio" and len(values[name]) == 1):
            remarks.append(Remark(Treatment.REVIEWED, name, ""))
    remarks += [Remark(Treatment.REVIEWED, "A finding in the old file", f"{each}.") for each in last.line.findings]
    return NextYear(parts, remarks)
