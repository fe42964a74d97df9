"""A GLM's data, checked: each row's response, exposure, levels and offset."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, OutOfRange, UnreadableInput, quoted, unknown
from xlpricing.core.listing import BLANK, Coded, Listing, rows_counted
from xlpricing.core.tables import Array
from xlpricing.rating.glm_columns import default_variables, is_rate, refuse_unless_variable
from xlpricing.rating.glm_offset import Fixed, fixed_variables
from xlpricing.rating.levels import Band, LevelKey, level_key

MOST_LEVELS = 10_000
MOST_OTHER_LEVELS = 2_500
_TOTALS = ("total", "totals", "grandtotal", "subtotal")


@dataclass(frozen=True)
class Variable:
    """``codes`` are each row's place among the levels. ``base`` is None unless the user chose it."""

    name: str
    labels: Sequence[str]
    keys: Sequence[LevelKey]
    codes: np.ndarray
    base: int | None = None

    def summed(self, values: Array) -> Array:
        return np.bincount(self.codes, values, len(self.labels)).astype(float, copy=False)


@dataclass(frozen=True)
class Rows:
    """``offset`` is the product of a row's fixed relativities."""

    response: Array
    exposure: Array
    variables: Sequence[Variable]
    offset: Array | None

    @property
    def size(self) -> int:
        return len(self.response)

    def taken(self, chosen: np.ndarray) -> "Rows":
        at = np.flatnonzero(chosen)
        variables = [replace(each, codes=each.codes[at]) for each in self.variables]
        return Rows(
            self.response[at], self.exposure[at], variables, None if self.offset is None else self.offset[at]
        )


@dataclass(frozen=True)
class Model:
    """``rows`` are those of ``data`` that ``is_used`` marks. ``response`` is a heading."""

    data: Listing
    is_used: np.ndarray
    response: str
    family: str
    power: float
    rows: Rows
    fixed: Sequence[Fixed]


def heading_in(data: Listing, name: str, argument: str) -> str:
    if (heading := data.find(name)) is None:
        raise unknown(argument, name, data.columns, "a heading of data")
    return heading


def _refuse_rows(wrong: np.ndarray, reason: str, advice: str) -> None:
    if count := int(np.count_nonzero(wrong)):
        raise OutOfRange("data", f"{reason} in {rows_counted(count)}; {advice}")


def _amounts(data: Listing, response: str, exposure: str, power: float) -> tuple[Array, Array]:
    """A row with no exposure may leave its response blank."""
    if response == exposure:
        raise UnreadableInput(
            "exposure", f"{quoted(exposure)} is also the response; name what the response is per"
        )
    volumes, totals = data.numbers(exposure), data.numbers(response, may_be_blank=True)
    if (is_blank := np.isnan(totals)).any():
        if count := int(np.count_nonzero(volumes[is_blank])):
            raise MissingInput("data", f"{quoted(response)} is blank in {rows_counted(count)}; enter 0 for none")
        totals = np.where(is_blank, 0, totals)
    for heading, values in ((exposure, volumes), (response, totals)):
        _refuse_rows(values < 0, f"{quoted(heading)} is negative", "net each against the row that it corrects")
        _refuse_rows(values > limits.MAGNITUDE, f"{quoted(heading)} is too large", "correct it")
    is_exposed = volumes > 0
    reason = f"{quoted(exposure)} is 0 but {quoted(response)} is not,"
    _refuse_rows(~is_exposed & (totals > 0), reason, "correct those rows, or leave them out")
    if not is_exposed.any():
        raise OutOfRange("data", f"{quoted(exposure)} is 0 in all of its {rows_counted(data.size)}")
    if power == 2:
        reason = f"gamma needs amounts above 0, but {quoted(response)} is 0 while {quoted(exposure)} is not,"
        _refuse_rows(
            is_exposed & (totals == 0), reason, "fit it per claim, on claims with a payment, or use tweedie"
        )
    if is_rate(response) and (volumes[is_exposed] != 1).any():
        reason = f"{quoted(response)} is a rate, and would be divided by {quoted(exposure)} again"
        raise UnreadableInput("response", f"{reason}; name a total, such as claims or losses")
    return totals, volumes


def _in_order(key: LevelKey) -> tuple[Any, ...]:
    """Numbers and bands by size, and then words, with T2 before T10."""
    if isinstance(key, str):
        parts = re.split(r"(\d+)", key)
        return 1, key[:1] != "<", [part.zfill(30) if at % 2 else part for at, part in enumerate(parts)], key
    return (0, key.low, key.high, not key.holds_low, key.holds_high) if isinstance(key, Band) else (0, key, key)


def _variable(name: str, column: Coded) -> Variable:
    if blanks := int(np.count_nonzero(column.codes == BLANK)):
        reason = f"{quoted(name)} is blank in {rows_counted(blanks)}; give them a level, such as Unknown"
        raise MissingInput("data", reason)
    counts = np.bincount(column.codes)
    present = np.flatnonzero(counts).tolist()
    if len(present) > MOST_LEVELS:
        reason = f"{quoted(name)} has {len(present):,} levels in {rows_counted(len(column.codes))}"
        raise OutOfRange("data", f"{reason}, which is over the limit of {MOST_LEVELS:,}; group them")
    spellings: dict[LevelKey, list[int]] = {}
    for code in present:
        spellings.setdefault(level_key(column.labels[code]), []).append(code)
    if count := sum(int(counts[spellings[word]].sum()) for word in _TOTALS if word in spellings):
        raise UnreadableInput("data", f"{quoted(name)} is Total in {rows_counted(count)}; leave totals out")
    keys, places, labels = sorted(spellings, key=_in_order), np.zeros(len(counts), np.intp), []
    for place, key in enumerate(keys):
        places[spellings[key]] = place
        labels.append(min((-counts[code], column.labels[code]) for code in spellings[key])[1])
    return Variable(name, labels, keys, places[column.codes])


def _refuse_too_many(variables: Sequence[Variable]) -> None:
    by_size = sorted(variables, key=lambda each: -len(each.labels))
    if (others := sum(len(each.labels) for each in by_size[1:])) > MOST_OTHER_LEVELS:
        first, second = by_size[:2]
        reason = (
            f"the variables beside {quoted(first.name)} have {others:,} levels in {rows_counted(len(first.codes))}"
        )
        advice = f"group the {len(second.labels):,} of {quoted(second.name)}"
        raise OutOfRange("data", f"{reason}, which is over the limit of {MOST_OTHER_LEVELS:,}; {advice}")


def _chosen(data: Listing, names: Sequence[str], measures: tuple[str, str]) -> list[str]:
    headings = [heading_in(data, name, "variables") for name in names]
    for at, heading in enumerate(headings):
        if heading in measures:
            role = "response" if heading == measures[0] else "exposure"
            raise UnreadableInput("variables", f"{quoted(heading)} is the {role}, so it cannot be a variable")
        if heading in headings[:at]:
            raise UnreadableInput("variables", f"{quoted(heading)} is named twice")
    return headings


def model_of(
    data: Listing,
    response: str,
    exposure: str,
    names: Sequence[str] | None,
    family: str,
    power: float,
    fixed_relativities: Listing | None,
) -> Model:
    """Rows with neither exposure nor response say nothing, and are left out. A fixed variable is not fitted."""
    response, exposure = heading_in(data, response, "response"), heading_in(data, exposure, "exposure")
    totals, volumes = _amounts(data, response, exposure, power)
    is_used, used = volumes > 0, data
    if not is_used.all():
        used, totals, volumes = data.taken(np.flatnonzero(is_used)), totals[is_used], volumes[is_used]
    fixed, offset = fixed_variables(fixed_relativities, used, volumes) if fixed_relativities else ([], None)
    held = {heading for each in fixed for heading in each.headings}
    if names is None:
        headings = default_variables(used, {response, exposure, *held})
    else:
        headings = [heading for heading in _chosen(data, names, (response, exposure)) if heading not in held]
    variables = []
    for heading in headings:
        column = used.coded(heading)
        if names is None:
            refuse_unless_variable(heading, column, totals, is_alone=len(headings) == 1)
        variables.append(_variable(heading, column))
    _refuse_too_many(variables)
    return Model(data, is_used, response, family, power, Rows(totals, volumes, variables, offset), fixed)
