"""New rates from a listing of policies: rerated by the plan, or with the company's own premiums."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlpricing.core.errors import OutOfRange
from xlpricing.core.findings import Finding
from xlpricing.core.tables import Array
from xlpricing.rating.base_rates import solve_base_rates
from xlpricing.rating.impact import Impact, roll_up
from xlpricing.rating.impact_details import by_listed_territory, by_territory, extreme
from xlpricing.rating.level_matching import Side
from xlpricing.rating.listed_premiums import compare, has_premiums, read_premiums, refuse_no_premium
from xlpricing.rating.new_rates import Basis, CoverageRates, Extreme, NewRates, Premiums
from xlpricing.rating.new_rates_of_plan import Target
from xlpricing.rating.policies import ARGUMENT, Policies
from xlpricing.rating.rate_units import check_totals, is_other_unit
from xlpricing.rating.rerating import Book


def _notes(policies: Policies) -> list[str]:
    if policies.heading is None:
        return ["The listing does not number its policies, so each of its rows counts as a policyholder."]
    return []


def _rerating_notes(book: Book) -> list[str]:
    notes = _notes(book.policies)
    if not any(book.policies.exposure_heading(plan.coverage) for plan in book.manual.plans):
        notes.append("The listing gives no exposure, so each of its rows is one exposure.")
    if len(book.coverages) > 1 and not book.policies.is_by_coverage([plan.coverage for plan in book.manual.plans]):
        notes.append("The listing names no coverage, so each of its rows carries every coverage.")
    if book.shares is not None:
        notes.append(
            "A fee or minimum of the whole policy is charged once, and shared among the policy's coverages by"
            " their"
            " premium at current rates."
        )
    if book.rounding:
        notes.append(
            "Each risk's premium for each coverage is rounded to the"
            f" {'dollar' if book.rounding == 1 else 'cent'}."
        )
    return notes


def _coverages(
    book: Book, targets: Sequence[Target], bases: Sequence[float], proposed: Array
) -> list[CoverageRates]:
    coverages, fees = [], zip(book.fees("current").tolist(), book.fees("proposed").tolist())
    for line, (coverage, target, base, fee) in enumerate(zip(book.coverages, targets, bases, fees)):
        holders = int(np.count_nonzero(book.is_held[line]))
        premiums = Premiums(float(book.current[line].sum()), float(proposed[line].sum()), holders)
        now, then = (float(coverage.units(side).sum()) for side in ("current", "proposed"))
        rates = replace(
            target.rates(coverage.with_sums(base)),
            change=premiums.change,
            is_solved=coverage.plan.base_rate.proposed is None,
            base_rate_change=base / coverage.current_base - 1,
            off_balance=now / then if then else None,
            premiums=premiums,
            rated=Premiums(now * coverage.current_base, then * base, holders),
            fees=Premiums(*fee, holders),
        )
        coverages.append(rates)
    return coverages


def rerated(book: Book, targets: Sequence[Target], indicated_change: float | None) -> tuple[NewRates, list[str]]:
    """With the policies that match the listing's own premium worst, by name."""
    policies, current = book.policies, book.current.sum(axis=0)
    refuse_no_premium(policies, current)
    bases = solve_base_rates(book, [each.change for each in targets])
    proposed = book.proposed(bases)
    impact = Impact(current, proposed.sum(axis=0))
    largest = [int(impact.changes.argmax()), int(impact.dollars.argmax())]
    steps = [(name, after.sum(axis=1), after[:, largest].sum(axis=0)) for name, after in book.steps(bases)]
    by_percent, by_dollars = (
        extreme(book, policy, [(name, float(own[at])) for name, _, own in steps])
        for at, policy in enumerate(largest)
    )
    names = [each.name for each in targets]
    sides: dict[Side, Array] = {"current": impact.current, "proposed": impact.proposed}
    compared = {
        side: compare(
            policies, ours, read_premiums(policies, names, side, may_be_blank=True).by_policy(policies), side
        )
        for side, ours in sides.items()
        if has_premiums(policies, names, side)
    }
    rates = NewRates(
        Basis.RERATED,
        _coverages(book, targets, bases, proposed),
        impact.information(indicated_change),
        book.manual.fee,
        book.manual.minimum,
        roll_up(book.current.sum(axis=1), [(name, sums) for name, sums, _ in steps]),
        impact.percent_bands(),
        impact.dollar_bands(),
        by_percent,
        by_dollars,
        by_territory(book, proposed),
        compared["current"].match if "current" in compared else None,
        book.rounding,
        _rerating_notes(book),
        [finding for each in compared.values() for finding in each.findings],
    )
    return rates, [case for each in compared.values() for case in each.worst_cases]


def as_listed(policies: Policies, coverages: Sequence[CoverageRates], indicated_change: float | None) -> NewRates:
    """From the listing's Current premium and Proposed premium. The coverages bring their plans, if they
    have any.
    """
    names = [each.name for each in coverages]
    current, proposed = read_premiums(policies, names, "current"), read_premiums(policies, names, "proposed")
    now, then = current.by_policy(policies), proposed.by_policy(policies)
    refuse_no_premium(policies, now)
    if (then < 0).any():
        raise OutOfRange(ARGUMENT, f"the proposed premium is negative for {policies.counted(then < 0)}")
    check_totals(ARGUMENT, now.sum(), then.sum())
    impact, findings = Impact(now, then), []
    if (is_far := (then > 0) & is_other_unit(now, then)).any():
        reason = f"the proposed premium is ten times the current, or a tenth of it, for {policies.counted(is_far)}"
        findings.append(Finding(ARGUMENT, reason))
    if not then.all():
        findings.append(Finding(ARGUMENT, f"the proposed premium is zero for {policies.counted(then == 0)}"))
    coverages = [replace(each, change=None, premiums=None, rated=None, fees=None) for each in coverages]
    if current.by_coverage and proposed.by_coverage:
        for line, (before, after) in enumerate(zip(current.by_coverage, proposed.by_coverage)):
            holders = int(np.count_nonzero(np.bincount(policies.of_row, (before != 0) | (after != 0))))
            premiums = Premiums(float(before.sum()), float(after.sum()), holders)
            coverages[line] = replace(coverages[line], change=premiums.change, premiums=premiums)
        territories = by_listed_territory(policies, current.by_coverage, proposed.by_coverage)
    elif territories := by_listed_territory(policies, [current.rows], [proposed.rows]):
        rows = [row._replace(by_coverage=[None] * len(coverages)) for row in territories.rows]
        territories = territories._replace(rows=rows)
    by_percent, by_dollars = (
        Extreme(Premiums(float(now[at]), float(then[at]), 1), {}, ())
        for at in (impact.changes.argmax(), impact.dollars.argmax())
    )
    return NewRates(
        Basis.LISTED,
        coverages,
        impact.information(indicated_change),
        percent_bands=impact.percent_bands(),
        dollar_bands=impact.dollar_bands(),
        largest_percent=by_percent,
        largest_dollars=by_dollars,
        by_territory=territories,
        notes=_notes(policies),
        findings=findings,
    )
