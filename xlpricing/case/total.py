"""The total of several coverages, and of each group: premium, and the indicated and the proposed change.

The arithmetic is written once. An operand is a number, an array of scenarios, or a formula of the filing.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import Literal, NamedTuple

import numpy as np

from xlpricing.case.one_program import Advised, Basis, Member, basis_of, groups_of, listed, written_premium_of
from xlpricing.case.outcome import Outcome
from xlpricing.core.errors import MissingInput, PricingError, attempt
from xlpricing.ratemaking.working import Operand, Working

TOTAL = "Total"


def _times(premium: Operand, change: Operand) -> Operand:
    return None if premium is None or change is None else premium * change


class Figures(NamedTuple):
    """``premium`` weights the indicated change, and ``proposed_on`` the proposed: written premium, or the same."""

    premium: Operand
    indicated_change: Operand
    proposed_change: Operand
    proposed_on: Operand

    @property
    def indicated_amount(self) -> Operand:
        return _times(self.premium, self.indicated_change)

    @property
    def proposed_amount(self) -> Operand:
        return _times(self.proposed_on, self.proposed_change)


def weighted(changes: Sequence[Operand], premiums: Sequence[Operand]) -> Operand:
    """The change in the sum of some premiums."""
    return reduce(add, (premium * change for premium, change in zip(premiums, changes))) / reduce(add, premiums)


def combined(parts: Sequence[Figures]) -> Figures:
    premiums, indicated, proposed, proposed_on = zip(*parts)
    return Figures(
        reduce(add, premiums),
        weighted(indicated, premiums),
        weighted(proposed, proposed_on),
        reduce(add, proposed_on),
    )


def latest_premium(work: Working) -> Operand:
    """The latest year's projected premium at current rates, as a whole year's and before any growth."""
    premium = work.in_latest_year("projected_premium")
    return premium if work.latest_is_a_year else premium / work.in_latest_year("length")


def premium_of(outcome: Outcome) -> Operand:
    """A coverage's weight in the total."""
    case = outcome.coverage.indication
    if case is None:
        return outcome.premium
    if not case.experience.has_premium:
        raise MissingInput("earned_premium", "it is needed for premium at current rates")
    return latest_premium(case.projected)


def proposed_change_of(outcome: Outcome) -> Operand:
    """A coverage that states none proposes its indicated change."""
    change = outcome.coverage.profit.proposed_change
    return outcome.indicated_rate_change if change is None else change


class Row(NamedTuple):
    """A coverage, a group or the total. ``members`` are the positions of its coverages.

    A figure that there is not is None, and ``reason`` says why.
    """

    name: str
    kind: Literal["coverage", "group", "total"]
    members: Sequence[int]
    figures: Figures
    reason: str = ""

    @property
    def label(self) -> str:
        return f"{self.name} total" if self.kind == "group" else self.name


@dataclass(frozen=True)
class Totals:
    """``notes`` say what the total rests on, and ``warnings`` what may be wrong with it."""

    coverages: list[Row]
    groups: list[Row]
    total: Row
    by_written_premium: bool
    notes: list[str]
    warnings: list[str]

    @property
    def rows(self) -> list[Row]:
        """As they are printed: each group's coverages and then its subtotal, and the total last."""
        rows: list[Row] = []
        for at, coverage in enumerate(self.coverages):
            group = next((each for each in self.groups if at in each.members), None)
            if group is None:
                rows.append(coverage)
            elif at == group.members[0]:
                rows += [*(self.coverages[each] for each in group.members), group]
        return [*rows, self.total]

    @property
    def shown_rows(self) -> list[Row]:
        """Without a subtotal or a total that there is not."""
        return [row for row in self.rows if row.kind == "coverage" or not row.reason]

    @property
    def columns(self) -> dict[str, str]:
        """The headings of a table of numbers, each with its figure."""
        return {
            "Premium": "premium",
            "Indicated change": "indicated_change",
            "Indicated dollars": "indicated_amount",
            **({"Written premium": "proposed_on"} if self.by_written_premium else {}),
            "Proposed change": "proposed_change",
            "Proposed dollars": "proposed_amount",
        }


def _own(line: Member) -> tuple[Figures, PricingError | None]:
    """With the first error, for the figures that it lacks."""
    outcome = attempt(lambda: line.outcome)
    if isinstance(outcome, PricingError):
        return Figures(None, None, None, None), outcome
    found = [
        attempt(premium_of, outcome),
        attempt(getattr, outcome, "indicated_rate_change"),
        attempt(proposed_change_of, outcome),
    ]
    error = next((each for each in found if isinstance(each, PricingError)), None)
    premium, indicated, proposed = (
        None if isinstance(each, PricingError) or not np.isfinite(each) else float(each) for each in found
    )
    return Figures(premium, indicated, proposed, premium), error


def _why_none(name: str, figures: Figures, error: PricingError | None) -> str:
    if None not in figures:
        return ""
    if figures.premium is None and isinstance(error, MissingInput):
        return Advised(f"{name} has no premium at current rates.", f"For a total, give its {error.argument}.")
    return Advised(f"{name} has no indicated change.", f"For a total, mend this: {error or 'it is too large'}.")


def _has_no_selection(line: Member) -> bool:
    return not any(name == "selected_provision" or name.startswith("weight_") for name in line.values)


def _sum_of(lines: Sequence[Member], coverages: Sequence[Row], members: Sequence[int]) -> tuple[Figures, Basis]:
    own = [coverages[at] for at in members]
    basis = basis_of([lines[at] for at in members], [row.figures.premium for row in own])
    if reason := basis.reason or next((row.reason for row in own if row.reason), ""):
        return Figures(None, None, None, None), Basis(reason)
    return own[0].figures if len(own) == 1 else combined([row.figures for row in own]), basis


def total_of(lines: Sequence[Member]) -> Totals:
    """Each line's figures, each group's and the total, as numbers, or the reason why there is none."""
    with np.errstate(all="ignore"):
        found = [_own(line) for line in lines]
    written = written_premium_of(lines, [figures.premium for figures, _ in found])
    coverages = []
    for at, (line, (figures, error)) in enumerate(zip(lines, found)):
        reason = _why_none(line.name, figures, error)
        if written.is_used:
            figures = figures._replace(proposed_on=float(line.values["written_premium"]))
        coverages.append(Row(line.name, "coverage", [at], figures, reason))
    groups = []
    for name, members in groups_of(lines).items():
        figures, basis = _sum_of(lines, coverages, members)
        groups.append(Row(name, "group", members, figures, basis.reason))
    figures, basis = _sum_of(lines, coverages, range(len(lines)))
    total = Row(TOTAL, "total", range(len(lines)), figures, basis.reason)
    warnings = [*basis.warnings, *filter(None, [written.warning])]
    notes = list(basis.notes)
    if not basis.reason and (unweighted := [each.name for each in lines if _has_no_selection(each)]):
        notes.append(
            f"No weights are given for {listed(unweighted)}, so the models that are priced count equally."
        )
    return Totals(coverages, groups, total, written.is_used, notes, warnings)
