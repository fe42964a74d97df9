"""The weights on the methods for ultimate losses, which are relative within each period."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from xlpricing.core.errors import MissingInput, UnreadableInput, refuse
from xlpricing.core.tables import Array
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.ultimate_methods import METHODS, Method, Need
from xlpricing.ratemaking.working import Column, InRow, Operand, Unit, Working
from xlpricing.ratemaking.year_lists import by_year, over


def _given_weight(given: Given, method: Method, experience: Experience) -> Array:
    weight = np.asarray(given.take(method.weight), float)
    return np.nan_to_num(weight) if len(weight) == 1 else by_year(given, method.weight, experience)


def _require_usable(given: Given, method: Method, weight: Array, data: Collection[Need]) -> None:
    has_weight, title = (weight > 0).any(axis=0), ULTIMATE_WEIGHTS[method.weight]
    if lacking := [need.value for need in method.needs if need not in data]:
        reason = f"the {title} method has weight, but there is no {' and no '.join(lacking)} for it to use"
        refuse(has_weight, method.weight, reason, error=MissingInput)
    if (chosen := given.take("ultimate_method", method.family)) != method.family:
        reason = f"is {chosen}, but the {title} method has weight; give the weights or ultimate_method, not both"
        refuse(has_weight, "ultimate_method", reason, error=UnreadableInput)


@dataclass(frozen=True)
class Weights:
    """Each method that has its data has one weight, or one for each period. Where none was given it is 0.

    ``first_given`` is the input that a message about all the weights names.
    """

    by_method: dict[Method, Array]
    first_given: str

    @classmethod
    def of(cls, given: Given, experience: Experience, data: Collection[Need]) -> "Weights | None":
        found = {each: _given_weight(given, each, experience) for each in METHODS if given.has(each.weight)}
        if not found:
            return None
        for method, weight in found.items():
            _require_usable(given, method, weight, data)
        none = np.zeros(max(map(len, found.values())))
        usable = [each for each in METHODS if set(each.needs) <= set(data)]
        return cls({each: found.get(each, none) for each in usable}, next(iter(found)).weight)

    def without_zeros(self) -> "Weights":
        """Where every period has a selection there may be no weight at all, and then the first method stays."""
        kept = {method: weight for method, weight in self.by_method.items() if weight.any()}
        return Weights(kept or dict(list(self.by_method.items())[:1]), self.first_given)

    def _in_row(self, work: Working, of: InRow) -> list[Operand]:
        return [
            work[each.weight] if len(weight) == 1 else of(each.weight) for each, weight in self.by_method.items()
        ]

    def work(self, work: Working) -> None:
        work.section("Weights on the methods", *ULTIMATE_WEIGHTS)
        columns = []
        for method, weight in self.by_method.items():
            if len(weight) == 1:
                work.given(method.weight, method.heading, weight[0], Unit.DECIMAL)
            else:
                columns.append(Column(method.weight, method.heading, Unit.DECIMAL, list(weight)))
        how = " + ".join(f"{{{method.weight}}}" for method in self.by_method)
        if columns:
            total = Column("method_weights", "Sum of weights", Unit.DECIMAL, lambda of: self._sum(work, of), how)
            work.table(*columns, total)
        else:
            total = work.sum([work[method.weight] for method in self.by_method])
            work.figure("method_weights", "Sum of weights", total, Unit.DECIMAL, how)

    def _sum(self, work: Working, of: InRow) -> Operand:
        return work.sum(self._in_row(work, of))

    def _total(self, work: Working, of: InRow) -> Operand:
        return work["method_weights"] if "method_weights" in work.figures else of("method_weights")

    def mean(self, work: Working, key: str, heading: str) -> Column:
        """A period with no weight has 0 here, and must have a selection."""

        def weighted(of: InRow) -> Operand:
            ultimates = [of(method.key) for method in self.by_method]
            return over(work, work.dot(ultimates, self._in_row(work, of)), self._total(work, of))

        terms = " + ".join(f"{{{method.key}}} x {{{method.weight}}}" for method in self.by_method)
        return Column(key, heading, Unit.AMOUNT, weighted, f"[{terms}] / {{method_weights}}", total=True)

    def require_an_ultimate(self, work: Working) -> None:
        for at, period in enumerate(work.periods):
            lacking = self._total(work, work.row(at)) <= 0
            if "selected_ultimates" in work:
                lacking = lacking * (work.filled_or(work.columns["selected_ultimates"][at], -1) < 0)
            reason = f"no method has weight in {period.name}, which has no selected ultimate either"
            work.require(lacking, self.first_given, reason)
