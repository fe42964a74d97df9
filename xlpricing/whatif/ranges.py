"""Margins, or any results, over ranges of inputs: one at a time, at every corner, and at random."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlpricing.case.assumptions import Assumptions
from xlpricing.case.changes import check_changes, root
from xlpricing.case.models import MARGINS
from xlpricing.case.relative import Relative
from xlpricing.case.results import Result
from xlpricing.case.running import inputs_used, run
from xlpricing.core import limits
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import (
    OutOfRange,
    PricingError,
    UnreadableInput,
    attempt,
    same_size,
    shown,
    within_limit,
)
from xlpricing.core.scenarios import Outcomes, evaluate, one_by_one
from xlpricing.core.tables import Array, Table
from xlpricing.inputs import INPUTS, Kind
from xlpricing.models.cycle import PERCENTILES
from xlpricing.ratemaking.indication import NAMES as OF_THE_INDICATION
from xlpricing.whatif.asking import (
    Subject,
    as_spelt,
    calculation_of,
    changed_for,
    one_block,
    require_effect,
    require_laid_over,
    values_set,
)
from xlpricing.whatif.by_name import ByName

_MOST_SINGLY = 20_000


def _between(low: Any, high: Any, position: Array) -> Any:
    """A value for each scenario, ``position`` of the way from low to high. Payouts are padded with zeros."""
    if isinstance(low, Relative) or isinstance(high, Relative):  # Each coverage then has its own base.
        low, high = (each if isinstance(each, Relative) else Relative(0.0, each) for each in (low, high))
        return Relative(_between(low.times, high.times, position), _between(low.plus, high.plus, position))
    if np.ndim(low):
        length = max(len(low), len(high))
        low, high = (
            np.pad(each, (0, length - len(each)))[(..., *[None] * np.ndim(position))] for each in (low, high)
        )
    return low * (1 - position) + high * position


@dataclass(frozen=True, kw_only=True)
class Ranges:
    """A low and a high value for some inputs. Inputs that share a label in ``groups`` move together."""

    assumptions: Subject
    low: Assumptions
    high: Assumptions
    groups: Mapping[str, str] | None = None
    results: Sequence[Result] | None = None

    def __post_init__(self) -> None:
        if not self.results:
            one_block(self.assumptions, "results")

    @cached_property
    def _by_name(self) -> list[ByName]:
        return [calculation_of(result, self.assumptions, self.low, "results") for result in self.results or ()]

    @cached_property
    def _calculations(self) -> Mapping[str, Calculation]:
        """The results, or else the seven models' margins."""
        return {each.name: each for each in self._by_name} or MARGINS

    @property
    def _block(self) -> Assumptions:
        return one_block(self.assumptions, "results")

    @property
    def _corner(self) -> str:
        return "Result" if self.results else "Model"

    def _at(self, calculation: Calculation, changes: Assumptions) -> Any:
        return run(calculation, changed_for(calculation, self.assumptions, changes, "low"))

    @cached_property
    def _members(self) -> dict[str, list[str]]:
        """The inputs under each label, in the order of ``low``."""
        groups = {as_spelt(name, self.assumptions, "groups"): label for name, label in (self.groups or {}).items()}
        for argument, names, other, others in (
            ("high", self.low, "low", self.high),
            ("low", self.high, "high", self.low),
            ("low", groups, "groups", self.low),
        ):
            if lacking := set(names) - set(others):
                raise UnreadableInput(argument, f"lacks {min(lacking)}, which {other} has")
        if self.results:
            require_effect(self.assumptions, self.low, self._by_name, "low")
        else:
            check_changes(self._block, self.low, MARGINS.values(), "low")
        members: dict[str, list[str]] = {}
        for name in self.low:
            self._check_range(name, name in groups)
            members.setdefault(groups.get(name, name), []).append(name)
        require_laid_over(self.assumptions, self.low, "low")
        return members

    def _check_range(self, name: str, is_grouped: bool) -> None:
        spec, ends = INPUTS[root(name)], (self.low[name], self.high[name])
        if spec.kind not in (Kind.NUMBER, Kind.LIST, Kind.PAYOUT) or spec.domain.whole:
            raise UnreadableInput("low", f"{name} cannot vary between a low and a high value")
        lows, highs = (values_set(self.assumptions, name, *each) for each in zip(ends, ("low", "high")))
        for low, high in zip(lows.values(), highs.values()):
            if spec.kind is Kind.LIST and np.ndim(low):
                same_size("high", len(high), f"low's {name}", len(low))
                if isinstance(ends[0], Relative) != isinstance(ends[1], Relative):
                    raise UnreadableInput("low", f"make both the low and the high of {name} relative, or neither")
            if not is_grouped and not np.ndim(low) and low > high:
                raise OutOfRange("low", f"{name} is {shown(low)}, above its high of {shown(high)}; swap them")

    def _value_or_words(self, name: str, change: Any) -> Any:
        """The value that it sets. Where each coverage has its own, it is the relative change in words."""
        first, *others = values_set(self.assumptions, name, change, "low").values()
        if np.ndim(first):
            return None
        return first if all(each == first for each in others) else change.text(INPUTS[root(name)].domain.percent)

    def _labels_for(self, model: str) -> list[str]:
        if self.results:
            return list(self._members)
        used = inputs_used(MARGINS[model], {*self._block, *map(root, self.low)})
        return [label for label, names in self._members.items() if used & set(map(root, names))]

    def _margins(self, model: str, positions: Mapping[str, Any], count: int) -> Outcomes:
        def margins(chunk: dict[str, Array]) -> Any:
            changes = {
                name: _between(self.low[name], self.high[name], position)
                for label, position in chunk.items()
                for name in self._members[label]
            }
            return self._at(self._calculations[model], changes)

        lists = [
            name for name in self.low if INPUTS[root(name)].kind is Kind.LIST and root(name) in OF_THE_INDICATION
        ]
        if not (lists and self.results):
            return evaluate(margins, positions, count)
        within_limit(count, _MOST_SINGLY, "low", f"scenarios with {lists[0]}, which are priced one by one,")
        return one_by_one(margins, positions, count)

    def sensitivity(self) -> Table:
        """Each input or group at its low and its high, the rest at base. D'Arcy and Gorvett (1998), Exhibit 1."""

        def margins(*ends: Assumptions) -> list[Any]:
            return [attempt(self._at, each, end) for each in self._calculations.values() for end in ends]

        rows = [["Base", None, None, *margins({}, {})]]
        for label, names in self._members.items():
            ends = [{name: end[name] for name in names} for end in (self.low, self.high)]
            values = [self._value_or_words(names[0], end[names[0]]) for end in ends]
            rows.append([label, *values, *margins(*ends)])
        return Table(
            [
                "Input",
                "Low",
                "High",
                *(f"{model} {end}" for model in self._calculations for end in ("low", "high")),
            ],
            rows,
        )

    def corners(self) -> Table:
        """The extremes over every combination of lows and highs, of the inputs that each model uses. Exhibit 2."""
        labels = {model: self._labels_for(model) for model in self._calculations}
        within_limit(2 ** max(map(len, labels.values())), limits.RESULTS, "low", "corners for one model")

        def extremes(model: str) -> list[Any]:
            corner = np.arange(2 ** len(labels[model]))
            positions = {label: (corner >> bit & 1).astype(np.int8) for bit, label in enumerate(labels[model])}
            found = self._margins(model, positions, len(corner))
            if error := found.first_error():
                failed = np.isnan(found.values).sum()
                raise type(error)(error.argument, f"at {failed} of {len(corner)} corners, {error.reason}")
            return [found.values.min(), found.values.max()]

        rows = []
        for model, calculation in self._calculations.items():
            found = attempt(extremes, model)
            low, high = [found] * 2 if isinstance(found, PricingError) else found
            rows.append([model, low, attempt(run, calculation, self.assumptions), high])
        return Table([self._corner, "Low", "Base", "High"], rows)

    def simulation(self, draws: int, seed: int) -> Table:
        """Each input or group uniform between its low and high, independently of the others."""
        generator = np.random.default_rng(seed)
        positions = {label: generator.random(draws) for label in sorted(self._members)}

        def summary(model: str) -> list[Any]:
            found = self._margins(model, {label: positions[label] for label in self._labels_for(model)}, draws)
            priced = found.values[~np.isnan(found.values)]
            if not priced.size:
                raise found.failures[0][1]
            return [priced.mean(), *np.percentile(priced, PERCENTILES), draws - priced.size]

        header = [self._corner, "Mean", *(f"P{each}" for each in PERCENTILES), "Unpriced draws"]
        rows = []
        for model in self._calculations:
            found = attempt(summary, model)
            rows.append(
                [model, *([found] * (len(header) - 2) + [draws] if isinstance(found, PricingError) else found)]
            )
        return Table(header, rows)


def pricing_sim(
    *,
    assumptions: Subject,
    low: Assumptions,
    high: Assumptions,
    draws: int = 10000,
    seed: int = 1,
    groups: Mapping[str, str] | None = None,
    results: Sequence[Result] | None = None,
) -> Table:
    """Percentiles of each model's margin over the draws that it can price, and a count of those it cannot."""
    return Ranges(assumptions=assumptions, low=low, high=high, groups=groups, results=results).simulation(
        draws, seed
    )
