"""A list by year of payment, selected with its ages."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import UnreadableInput, quoted, within_limit
from xlpricing.core.labelled import Labelled, Labels
from xlpricing.inputs import Axis, Input
from xlpricing.reading.summaries import words_of


def _steps(spec: Input, labels: Labels) -> tuple[Any, int]:
    """Each label's place in the list, from 0, and the months in a step: 0 where the labels only count."""
    instalments = spec.axes[0] is Axis.INSTALMENTS
    if labels.periods is not None and labels.periods.grain:
        if instalments:
            raise UnreadableInput(spec.name, "its labels do not say which share is at time 0; label them 0, 1, 2")
        return labels.periods.slots - labels.periods.slots.min(), labels.periods.grain
    if labels.days:
        raise UnreadableInput(spec.name, "its ages are in days or weeks; give them in years or months")
    ages = labels.numbers
    if ages is None or (ages != np.round(ages)).any():
        odd = next((label for label in labels if not label.isdecimal()), labels[0])
        raise UnreadableInput(spec.name, f"{quoted(odd)} is not a whole year, such as 1, 2, 3 or 12, 24, 36")
    ages, months = ages.astype(np.int64), labels.months
    if months == 1 or (not (ages % 3).any() and ages.max() > 0):
        months = int(np.gcd.reduce(np.r_[ages, 12]))
        ages = ages // months
        if len(ages) > 1 and months < 12 and np.diff(np.sort(ages)).min() > 1:
            raise UnreadableInput(
                spec.name,
                f"its ages start at {quoted(labels[int(ages.argmin())])} months, so they are not whole years;"
                " PAYOUT_PATTERN gives a payout by year from any ages",
            )
    from_zero = instalments or (spec.axes[0] is Axis.TIMES and "time" in words_of(labels.heading).split())
    return ages - min(ages.min(), 0 if from_zero else 1), months


def by_age(spec: Input, given: Labelled) -> Labelled:
    """In the order of the ages, with nothing paid at an age that is absent. Its labels keep the step's length."""
    assert given.rows is not None
    steps, months = _steps(spec, given.rows)
    if (twice := replace(given.rows, periods=None).repeated()) or len(set(steps.tolist())) < len(steps):
        raise UnreadableInput(spec.name, f"{quoted(twice) if twice else 'an age'} is given twice")
    within_limit(int(steps.max()) + 1, limits.PAYOUT_YEARS, spec.name, "years")
    values = np.zeros(steps.max() + 1)
    values[steps] = given.values
    if spec.domain.percent and len(values) > len(steps):
        absent = np.setdiff1d(np.arange(len(values)), steps)[0] + 1
        raise UnreadableInput(spec.name, f"it has no rate for year {absent}; give each year's, or use ZERO_CURVE")
    return Labelled(values, replace(Labels.of([str(step + 1) for step in range(len(values))]), months=months))
