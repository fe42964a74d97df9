"""One coverage of a filing, as types. Reading ends here, and whatever this does not take is reported."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from xlpricing.case.assumptions import Assumptions, has_experience, totals_of
from xlpricing.case.profit import Profit
from xlpricing.core.errors import MissingInput
from xlpricing.core.findings import Finding
from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.indication import NAMES, Indication
from xlpricing.ratemaking.working import Working

_OF_THE_TOTALS_TOO = ("effective_date", "expenses", "variable_expense", "dividend_ratio")
_OF_THE_EXPERIENCE = {"reported_triangle", "reported_losses", "losses", "premium"}


@dataclass(frozen=True)
class Coverage:
    """``indication`` holds its experience, development, trend, loads, expenses and credibility.

    It is None for a coverage that is given as projected totals. ``totals`` are those that the experience implies.
    ``taken`` are the indication's inputs that are used, and ``assumed`` what stands in for those that are absent.
    """

    indication: Indication | None
    profit: Profit
    totals: Mapping[str, Numbers]
    taken: frozenset[str]
    left: Mapping[str, str]
    assumed: list[str]
    findings: list[Finding]
    _asked: frozenset[str]

    @classmethod
    def of(cls, values: Assumptions) -> "Coverage":
        given, indication = Given(values), None
        if has_experience(values):
            indication = Indication.read(given)
        else:
            given.leave(
                "there is no reported_triangle or reported_losses",
                *(name for name in NAMES if name not in _OF_THE_TOTALS_TOO),
            )
            given.taken.update(filter(given.has, _OF_THE_TOTALS_TOO))
        totals = totals_of(indication, values) if indication else {}
        left = {name: reason for name, reason in given.left.items() if name not in given.taken}
        taken, asked = frozenset(given.taken), frozenset(given.asked | _OF_THE_EXPERIENCE)
        return cls(indication, Profit.of(values), totals, taken, left, given.assumed, given.findings, asked)

    def varied(self, values: Assumptions, changed: Iterable[str]) -> "Coverage":
        """That of ``values``, which differ from its own in ``changed``. It keeps an indication that they spare."""
        return replace(self, profit=Profit.of(values)) if self._asked.isdisjoint(changed) else self.of(values)

    def why_unused(self, name: str) -> str | None:
        """For an input of the indication that is given and not taken."""
        return self.left.get(name)

    def with_experience(self) -> Indication:
        if self.indication is None:
            raise MissingInput(
                "reported_triangle", "the assumptions have no experience; give it, or reported_losses"
            )
        return self.indication

    def indicated(self) -> Working:
        """The whole working. The models take the projected costs, which do not depend on their provision."""
        return self.with_experience().indicated(self.profit.provision(self.totals))
