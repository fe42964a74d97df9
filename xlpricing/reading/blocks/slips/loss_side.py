"""Amounts in another scale than the losses, factors that are no factors, and weights that do not add up."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from xlpricing.core.errors import quoted, shown
from xlpricing.core.findings import Finding
from xlpricing.core.intervals import Intervals
from xlpricing.core.tables import Array, where_true
from xlpricing.core.triangle import latest
from xlpricing.inputs.glossary.headings import OWN_FACTORS
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.own_factors import NO_FACTOR
from xlpricing.reading.summaries import words_of

Values = Mapping[str, Any]

_ONE_UNIT = "give every amount in one unit"
_THOUSANDTH = 0.001
_LARGE_FACTOR = 2.5
_ROUNDING = 0.0101  # Three weights of 33% will do.
# Words of a user's own factor, and the inputs that make the same adjustment.
_MADE_ALREADY = {
    "loss_factors": {
        r"trend": ("loss_trend", "frequency_trend", "severity_trend", "loss_trend_factors"),
        r"development|ldf|cdf|to ultimate": ("reported_triangle", "development_factors"),
        r"ulae": ("ulae_factor", "paid_ulae"),
        r"large loss(es)?|excess": ("large_loss_load", "past_excess_losses"),
    },
    "premium_factors": {
        r"trend": ("premium_trend",),
        r"on ?level|current rates?": ("rate_changes", "onlevel_premium", "onlevel_factors", "rate_index"),
    },
}


def _largest(name: str, values: Values) -> float:
    """Of a list, or of a triangle's latest amounts. 0 for one that is not given."""
    if name not in values:
        return 0.0
    amounts = latest(values[name].values)[0] if name.endswith("_triangle") else values[name]
    return float(np.nanmax(amounts, initial=0))


def _apart(name: str, amount: float, other: str, its_amount: float, stops_a_cell: bool) -> Finding:
    reason = f"{shown(amount)} is out of scale with {other} of {shown(its_amount)}; {_ONE_UNIT}"
    return Finding(name, reason, value=amount, stops_a_cell=stops_a_cell)


def other_scales(values: Values) -> Iterator[Finding]:
    """A part of the losses that is in thousands is under a thousandth of them. So may a real excess be."""
    losses = _largest("reported_triangle", values) or _largest("reported_losses", values)
    is_paid_weighted = "paid_weight" in values or "paid_bf_weight" in values
    for name in ("excess_losses", "paid_excess_losses", "alae_triangle", "paid_triangle") if losses else ():
        amount, is_triangle = _largest(name, values), name.endswith("_triangle")
        is_apart = 0 < amount <= _THOUSANDTH * losses or (is_triangle and amount > 20 * losses)
        if is_apart and (name != "paid_triangle" or is_paid_weighted):
            yield _apart(name, amount, "reported losses", losses, is_triangle)
    for amount in values.get("selected_ultimates", ()) if losses else ():
        if amount > 0 and not 1 / 8 < amount / losses < 8:
            yield _apart(
                "selected_ultimates", amount, "reported losses", losses, not 0.005 < amount / losses < 200
            )
    excess, capped = _largest("past_excess_losses", values), _largest("capped_losses", values)
    if capped and (0 < excess <= _THOUSANDTH * capped or excess > 20 * capped):
        yield _apart("past_excess_losses", excess, "capped losses", capped, False)
    level, earned = _largest("onlevel_premium", values), _largest("earned_premium", values)
    if level and earned and not 1 / 3 < level / earned < 3:
        yield _apart("onlevel_premium", level, "earned premium", earned, False)


def _factors(values: Values) -> Iterator[tuple[str, str, Array]]:
    """Each column of factors, with its input and what to call it."""
    if "onlevel_factors" in values:
        yield "onlevel_factors", "", values["onlevel_factors"]
    for name in (name for name in OWN_FACTORS if name in values):
        for words, column in zip(values[name].column_names("Factor"), values[name].values.T):
            yield name, words, column


def odd_factors(values: Values) -> Iterator[Finding]:
    """5 or 105 for a rise of 5%, and an index that is a change or has another base than the current one."""
    for name, words, column in _factors(values):
        if (largest := float(column.max())) > _LARGE_FACTOR:
            under = f" under {quoted(words)}" if words else ""
            reason = f"{shown(largest)}{under} is very large for a factor; for 5% more, write 1.05"
            yield Finding(name, reason, value=largest, stops_a_cell=largest >= NO_FACTOR)
    if (index := _largest("rate_index", values)) and index < 0.5:
        reason = f"{shown(index)} looks like a rate change; give each year's rate level, such as 1.05"
        yield Finding("rate_index", reason, value=index, stops_a_cell=True)
    elif index and not 1 / 3 < values.get("current_rate_index", index) / index < 3:
        reason = f"is far from the rate_index of {shown(index)}; give both on one base"
        yield Finding("current_rate_index", reason)


def adjusted_twice(values: Values) -> Iterator[Finding]:
    for name, words, _ in _factors(values):
        for pattern, others in _MADE_ALREADY.get(name, {}).items():
            given = [other for other in others if other in values]
            if given and re.search(rf"\b({pattern})\b", words_of(words)):
                yield Finding(name, f"{quoted(words)} is applied as well as {given[0]}, so it may count twice")


def odd_weights(entries: list[Entry], values: Values) -> Iterator[Finding]:
    """Weights are relative, but percentages that do not add up to 100% were probably meant to."""
    own = [entry for entry in entries if entry.spec.name in ULTIMATE_WEIGHTS]
    names = [name for name in ULTIMATE_WEIGHTS if name in values]
    if not own or not names or len({len(values[name]) for name in names} - {1}) > 1:
        return
    for entry in own:
        if (
            entry.years
            and entry.spec.name in values
            and (entry.cells.numbers > 0).sum() > np.count_nonzero(values[entry.spec.name])
        ):
            yield Finding(entry.spec.name, "a weight for a year that is not in the experience is not used")
    weights = np.nan_to_num(np.broadcast_arrays(*(values[name] for name in names)))
    is_marked = any("%" in text for entry in own for text in (entry.heading, *entry.cells.labels()))
    are_points, are_shares = weights.max() > 10, weights.max() <= 1 and bool((weights % 1).any())
    sums = weights.sum(axis=0) / (100 if are_points else 1)
    years = Intervals.of(values["experience_years"]).each() if "experience_years" in values else []
    for at in (
        where_true((np.abs(sums - 1) > _ROUNDING) & (sums > 0))[:1]
        if is_marked or are_points or are_shares
        else ()
    ):
        when = f" of {years[at].name}" if len(years) == len(sums) > 1 else ""
        is_mixed = are_points and bool(((weights[:, at] > 0) & (weights[:, at] < 1)).any())
        outcome = "write them all in one way" if is_mixed else "each is taken as its share of that sum"
        reason = f"the weights on the methods{when} sum to {shown(round(100 * sums[at], 2))}%, not 100%; {outcome}"
        yield Finding(own[0].spec.name, reason, stops_a_cell=is_mixed)
