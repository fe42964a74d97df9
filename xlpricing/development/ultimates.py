"""Ultimate losses by chain ladder, Bornhuetter-Ferguson and Cape Cod. Friedland (2010), chapters 7, 9 and 10."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlpricing.core.errors import MissingInput, OutOfRange, UnreadableInput, refuse, same_size
from xlpricing.core.rounding import FACTOR_PLACES, FULL, Rounding
from xlpricing.core.tables import Array, Numbers, Table, as_typed, first_true
from xlpricing.core.triangle import Triangle, latest
from xlpricing.development.exclusions import Exclusion, left_out_by_all
from xlpricing.development.factors import link, require_factor

METHODS = {"chainladder": "Chain ladder", "bornhuetter_ferguson": "Bornhuetter-Ferguson", "cape_cod": "Cape Cod"}


@dataclass(frozen=True)
class Development:
    """``selected`` has a factor for each link, or NaN to keep the average, and may end with the tail.

    ``left_out`` says of each origin's links whether it is excluded from the average.
    """

    triangle: Triangle
    average: str
    last_n: int | None
    tail: Numbers
    selected: Array | None
    shown: Rounding
    left_out: np.ndarray

    @cached_property
    def chosen(self) -> Array:
        """The actuary's own factor for each link and for the tail, or NaN."""
        links = self.triangle.values.shape[1] - 1
        if self.selected is None:
            return np.full(links + 1, np.nan)
        if len(self.selected) not in (links, links + 1):
            reason = f"the triangle has {links} links between its ages, not {len(self.selected)}"
            advice = "to select only some, put each beside its ages, under the headings Age and Factor"
            raise UnreadableInput("selected_factors", f"{reason}; {advice}")
        is_twice = len(self.selected) > links and np.any(self.tail != 1)
        refuse(is_twice, "selected_factors", "its last factor is a tail, and a tail is given too; give one")
        return np.r_[self.selected, np.nan][: links + 1]

    def factor(self, age: int) -> Numbers:
        """From an age to the next, or from the last to ultimate."""
        if age not in self._factors:
            self._factors[age] = self._factor(age)
        return self._factors[age]

    @cached_property
    def _factors(self) -> dict[int, Numbers]:
        return {}

    def _factor(self, age: int) -> Numbers:
        if not np.isnan(self.chosen[age]):
            return self.shown.factor(self.chosen[age])
        if age == len(self.chosen) - 1:
            require_factor(self.tail)
            return self.shown.factor(self.tail)
        return self.shown.factor(link(self.triangle, age, self.average, self.last_n, self.left_out)[0])

    def to_ultimate(self, rows: Sequence[int]) -> list[Numbers]:
        """For each of some origins, the product of the factors from its latest age."""
        ages = latest(self.triangle.values)[1][list(rows)]
        products: dict[int, Numbers] = {len(self.chosen): 1.0}
        for age in reversed(range(ages.min(), len(self.chosen))):
            products[age] = products[age + 1] * self.factor(age)
        return [self.shown.factor(products[age]) for age in ages]

    def latest(self, rows: Sequence[int]) -> Array:
        amounts = latest(self.triangle.values)[0][list(rows)]
        if (at := first_true(np.isnan(amounts))) is not None:
            raise MissingInput("triangle", f"{self.triangle.row_names('row')[rows[at]]} has no known amount")
        return amounts


def with_expected(reported: Numbers, expected: Numbers, to_ultimate: Numbers) -> Numbers:
    """Reported losses, and the share of the expected losses that is still to be reported."""
    return reported + expected * (1 - 1 / to_ultimate)


def cape_cod_ratio(reported: Array, factors: Sequence[Numbers], premium: Array) -> Numbers:
    """Reported losses over the premium that they have used up."""
    return reported.sum() / sum(each / factor for each, factor in zip(premium, factors))


def ultimates(
    method: str,
    reported: Array,
    factors: Sequence[Numbers],
    premium: Array | None,
    loss_ratios: Array | None,
) -> list[Numbers]:
    """Bornhuetter-Ferguson is reported + expected x (1 - 1 / factor). Cape Cod is that at its own loss ratio."""
    if method == "chainladder":
        return [amount * factor for amount, factor in zip(reported, factors)]
    if premium is None:
        raise MissingInput("earned_premium", f"{METHODS[method]} needs it")
    same_size("earned_premium", len(premium), "the losses", len(reported), "years")
    if method == "cape_cod":
        ratios = [cape_cod_ratio(reported, factors, premium)] * len(reported)
    elif loss_ratios is None:
        raise MissingInput("expected_loss_ratio", "Bornhuetter-Ferguson needs it")
    else:
        ratios = list(loss_ratios) * (len(reported) if len(loss_ratios) == 1 else 1)
        same_size("expected_loss_ratio", len(ratios), "the losses", len(reported), "years")
    return [
        with_expected(amount, size * ratio, factor)
        for amount, factor, size, ratio in zip(reported, factors, premium, ratios)
    ]


def ultimate_losses(
    *,
    triangle: Triangle,
    ultimate_method: str = "chainladder",
    earned_premium: Array | None = None,
    expected_loss_ratio: Array | None = None,
    average: str = "weighted",
    last_n: int | None = None,
    tail: float = 1,
    selected_factors: Array | None = None,
    rounding: str = FULL,
    factor_places: int = FACTOR_PLACES,
    excluded: Sequence[Exclusion] | None = None,
) -> Table:
    if expected_loss_ratio is not None and ultimate_method != "bornhuetter_ferguson":
        raise OutOfRange("expected_loss_ratio", 'only ultimate_method "bornhuetter_ferguson" uses it')
    shown, rows = Rounding(rounding, factor_places), range(len(triangle.values))
    development = Development(
        triangle, average, last_n, tail, selected_factors, shown, left_out_by_all(triangle, excluded)
    )
    reported, factors = development.latest(rows), development.to_ultimate(rows)
    found = ultimates(ultimate_method, reported, factors, earned_premium, expected_loss_ratio)
    origins = [as_typed(origin) for origin in triangle.row_names("Row")]
    return Table.of(
        {"Origin": origins, "Latest": reported, "To ultimate": factors, "Ultimate": found},
        ["Total", reported.sum(), None, sum(found)],
    )
