"""Each period's ultimate losses: by each method, as selected, and with what they imply. Friedland (2010)."""

from dataclasses import dataclass, replace

import numpy as np

from xlpricing.core.errors import MissingInput, same_size
from xlpricing.core.tables import Array
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.ratemaking import cape_cod
from xlpricing.ratemaking.capping import Capping, developed_key
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.step import Step
from xlpricing.ratemaking.triangles import Triangles
from xlpricing.ratemaking.ultimate_methods import METHODS, REPORTED, Method, Need
from xlpricing.ratemaking.ultimate_weights import Weights
from xlpricing.ratemaking.working import Column, Unit, Working
from xlpricing.ratemaking.year_lists import WIDEST_TABLE, amount_from, by_year, over

_ULTIMATE = Column("ultimate_losses", "Ultimate losses", Unit.AMOUNT, total=True)


def _named_method(given: Given, experience: Experience, is_developed: bool) -> Method:
    """The one that ultimate_method names. It is used where there are no weights."""
    if given.has(*ULTIMATE_WEIGHTS):
        return REPORTED
    key = given.take("ultimate_method", REPORTED.key)
    method = next(each for each in METHODS if each.key == key)
    if Need.PREMIUM in method.needs and not experience.has_premium:
        raise MissingInput("earned_premium", f"{method.name} needs it")
    if Need.EXPECTED in method.needs and not given.has("expected_loss_ratio"):
        raise MissingInput("expected_loss_ratio", f"{method.name} needs it")
    if not is_developed:
        given.leave("losses are not developed", "ultimate_method")
        return REPORTED
    return method


def _expected(given: Given, experience: Experience, method: Method, can_be_used: bool) -> Array | None:
    """A loss ratio for each period. Beside another method it is shown for comparison."""
    expected, count = given.take("expected_loss_ratio"), len(experience.periods)
    if expected is None:
        return None
    if len(expected) == 1:
        expected = np.repeat(expected, count, axis=0)
    if Need.EXPECTED in method.needs or given.has(*ULTIMATE_WEIGHTS):
        same_size("expected_loss_ratio", len(expected), "the losses", count, "years")
    if not can_be_used:
        given.leave("losses are not developed", "expected_loss_ratio")
    elif not experience.has_premium:
        given.leave("there is no earned_premium", "expected_loss_ratio")
    elif not given.has("ultimate_method", *ULTIMATE_WEIGHTS):
        given.leave("ultimate_method is not bornhuetter_ferguson", "expected_loss_ratio")
    return expected if can_be_used and experience.has_premium and len(expected) == count else None


def _work_counts(work: Working) -> None:
    columns = [
        Column("reported_counts", "Reported claims", Unit.AMOUNT, total=True),
        Column("count_factors", "Factor to ultimate", Unit.FACTOR),
        amount_from("ultimate_counts", "Ultimate claims", "reported_counts", "count_factors"),
    ]
    if "severity_factors" in work:
        columns.append(Column("latest_severity", "Reported losses per claim", Unit.CENTS))
        columns.append(Column("severity_factors", "Severity's factor to ultimate", Unit.FACTOR))
    work.table(*columns)


def _work_alae(work: Working) -> None:
    work.section("Allocated adjustment expense")
    work.table(
        Column("reported_alae", "ALAE to date", Unit.AMOUNT, total=True),
        Column("alae_factors", "Factor to ultimate", Unit.FACTOR),
        amount_from("ultimate_alae", "Ultimate ALAE", "reported_alae", "alae_factors"),
        Column(
            "losses_and_alae",
            "Ultimate losses and ALAE",
            Unit.AMOUNT,
            lambda of: of("ultimate_losses") + of("ultimate_alae"),
            "{ultimate_losses} + {ultimate_alae}",
            total=True,
        ),
    )


def _implied(work: Working) -> list[Column]:
    """Those of the loss ratio, frequency, severity and pure premium that the data allow."""
    counts = "ultimate_counts" if "ultimate_counts" in work else "claim_counts"

    def ratio(key: str, heading: str, unit: Unit, top: str, bottom: str) -> list[Column]:
        if bottom not in work or (top == counts and counts not in work):
            return []
        return [
            Column(key, heading, unit, lambda of: over(work, of(top), of(bottom)), f"{{{top}}} / {{{bottom}}}")
        ]

    return [
        *ratio("implied_loss_ratio", "Loss ratio", Unit.PERCENT, "ultimate_losses", "earned_premium"),
        *ratio("implied_frequency", "Frequency", Unit.FACTOR, counts, "earned_exposures"),
        *ratio("implied_severity", "Severity", Unit.CENTS, "ultimate_losses", counts),
        *ratio("implied_pure_premium", "Pure premium", Unit.CENTS, "ultimate_losses", "earned_exposures"),
    ]


@dataclass(frozen=True)
class Ultimates:
    """``methods`` are those that have their data. Without ``weights``, the one ``method`` is used.

    ``expected`` has a loss ratio for each period, and ``selected`` the actuary's own ultimate losses or NaN.
    """

    methods: list[Method]
    method: Method
    weights: Weights | None
    expected: Array | None
    selected: Array | None
    capping: Capping | None
    has_working: bool
    compares: bool = True  # Whether it shows the methods that have no weight

    @classmethod
    def of(cls, given: Given, experience: Experience, triangles: Triangles) -> "Ultimates":
        is_developed = bool(triangles.reported) or "development_factors" in experience.amounts
        method = _named_method(given, experience, is_developed)
        takes_paid = bool(triangles.paid) and (is_developed or given.has(*ULTIMATE_WEIGHTS))
        expected = _expected(given, experience, method, is_developed or takes_paid)
        held = {
            Need.DEVELOPMENT: is_developed,
            Need.PREMIUM: experience.has_premium,
            Need.EXPECTED: expected is not None
            or (given.has("expected_loss_ratio") and not experience.has_premium),
            Need.PAID: takes_paid,
            Need.COUNTS: bool(triangles.counts),
            Need.SEVERITIES: bool(triangles.severity if triangles.counts else triangles.reported),
        }
        data = {need for need, is_held in held.items() if is_held}
        weights, capping = Weights.of(given, experience, data), Capping.of(given, experience, triangles)
        selected = (
            by_year(given, "selected_ultimates", experience, np.nan) if given.has("selected_ultimates") else None
        )
        methods = [each for each in METHODS if set(each.needs) <= data]
        has_working = any([is_developed, weights, capping, selected is not None, triangles.counts, triangles.alae])
        return cls(methods, method, weights, expected, selected, capping, has_working)

    @property
    def is_reported_chain_ladder(self) -> bool:
        """Whether every period's ultimate losses are all its reported losses times their factor."""
        return self.method is REPORTED and not (self.weights or self.capping) and self.selected is None

    def without_comparisons(self) -> "Ultimates":
        """The same ultimate losses, with only the methods that give them."""
        weights = self.weights.without_zeros() if self.weights else None
        kept = replace(self, methods=list(weights.by_method) if weights else [self.method], weights=weights)
        capping = self.capping if kept.takes(Need.PAID) else self.capping and replace(self.capping, paid=None)
        expected = self.expected if kept.takes(Need.EXPECTED) else None
        return replace(kept, expected=expected, capping=capping, compares=False)

    def takes(self, need: Need) -> bool:
        return any(need in method.needs for method in self.methods)

    def _data(self, work: Working) -> list[Column]:
        capped = "Capped " if self.capping else ""
        columns = [
            Column(
                developed_key(work, "reported"), f"{capped}reported losses".capitalize(), Unit.AMOUNT, total=True
            )
        ]
        if "development_factors" in work:
            columns.append(Column("development_factors", "Factor to ultimate", Unit.FACTOR))
        if self.takes(Need.PAID):
            columns += [
                Column(developed_key(work, "paid"), f"{capped}paid losses".capitalize(), Unit.AMOUNT, total=True),
                Column("paid_factors", "Paid factor to ultimate", Unit.FACTOR),
            ]
        if self.takes(Need.PREMIUM):
            columns.append(Column("earned_premium", "Earned premium", Unit.AMOUNT, total=True))
        if self.expected is not None:
            columns.append(Column("expected_loss_ratio", "Expected loss ratio", Unit.PERCENT, list(self.expected)))
        if "cape_cod_ratio" in work:
            columns.append(cape_cod.own_ratios(work))
        return columns

    def _work_data(self, work: Working) -> None:
        work.section("What the methods take", "expected_loss_ratio")
        work.table(*self._data(work))
        if "count_factors" in work:
            _work_counts(work)

    def _selection(self, work: Working) -> list[Column]:
        """The columns that lead from the methods to the ultimate losses, which are the last."""
        key, heading = _ULTIMATE.key, _ULTIMATE.heading
        if self.selected is None and self.weights:
            return [self.weights.mean(work, key, heading)]
        if self.selected is None:
            return [amount_from(key, heading, self.method.key)]
        weighted = [self.weights.mean(work, "weighted_ultimate", "Weighted ultimate")] if self.weights else []
        otherwise = weighted[0].key if weighted else self.method.key
        return [
            *weighted,
            Column("selected_ultimates", "Actuary's selection", Unit.AMOUNT, list(self.selected)),
            _ULTIMATE._replace(
                values=lambda of: work.filled_or(of("selected_ultimates"), of(otherwise)),
                how=f"{{selected_ultimates}} where it is filled, and otherwise {{{otherwise}}}",
            ),
        ]

    def _work_methods(self, work: Working) -> None:
        """Side by side, in as few tables as will print."""
        work.section("The methods compared" if self.methods[1:] else "Ultimate losses", "selected_ultimates")
        if self.weights is None:
            where = "" if self.selected is None else ", in the periods that have no selection"
            work.note(f"The {self.method.name} method is used in the indication{where}.")
        columns = [method.column(work) for method in self.methods]
        selection, implied = self._selection(work), _implied(work)
        room = WIDEST_TABLE
        if self.weights:
            columns.append(selection.pop(0))
            room -= 1  # The weights' labels widen the first column.
        for more in (selection, implied):
            if len(columns) + len(more) > room:
                work.table(*columns)
                last = columns[-1]
                columns = [Column(last.key, last.heading, Unit.AMOUNT, total=True)]
            columns += more
        work.table(*columns)
        if self.takes(Need.EXPECTED):
            work.note("BF is Bornhuetter-Ferguson.")
        elif "development_factors" in work and self.compares:
            work.note("Bornhuetter-Ferguson is not shown, as it needs premium and an expected loss ratio.")
        self._note_ratios(work)

    def _note_ratios(self, work: Working) -> None:
        capped = "capped losses" if self.capping else "losses"
        work.note(f"The ratios are of ultimate {capped} before trend, at each period's own rates and costs.")

    def _work_chain_ladder(self, work: Working) -> None:
        """With nothing to compare or select, one table does."""
        work.section("By the chain ladder method")
        if "count_factors" in work:
            _work_counts(work)
        ultimate = REPORTED.column(work)._replace(key=_ULTIMATE.key, heading=_ULTIMATE.heading)
        work.table(*self._data(work), ultimate, *_implied(work))
        self._note_ratios(work)

    def work(self, work: Working) -> None:
        if self.capping:
            self.capping.work(work)
        if "development_factors" in work and any(method.key == "cape_cod" for method in self.methods):
            cape_cod.work_ratio(work)
        if self.is_reported_chain_ladder and not self.compares:
            self._work_chain_ladder(work)
        else:
            self._work_data(work)
            if self.weights:
                self.weights.work(work)
            self._work_methods(work)
        if self.weights:
            self.weights.require_an_ultimate(work)
        if "alae_factors" in work:
            _work_alae(work)

    def steps(self) -> list[Step]:
        return [Step("Ultimates", "Ultimate losses", self.work)] if self.has_working else []
