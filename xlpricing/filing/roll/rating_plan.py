"""Next year's rating plan, in which this year's proposed rates are the current ones."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from xlpricing.core.errors import UserError
from xlpricing.core.listing import Listing
from xlpricing.files.assumptions_file import AssumptionsFile, with_policies
from xlpricing.files.rerated import rerated
from xlpricing.files.stored_file import StoredFile
from xlpricing.files.unfilled import TO_FILL
from xlpricing.filing.roll.parts import Remark
from xlpricing.filing.roll.rule import Treatment
from xlpricing.rating.new_rates import Basis, NewRates
from xlpricing.rating.plan import BASE_RATE
from xlpricing.rating.plan_reading import PlanTable
from xlpricing.writer import Book, fmt

TITLE = "Rating plan"
_SUBTITLE = "Last year's proposed rates are now the current ones. Fill in Proposed where a rate changes."


def _solved(file: AssumptionsFile, stored: StoredFile, path: Path, policies: Path | None) -> NewRates | None:
    """Only from policies: any other base rate may not be the one that was filed.

    A listing that was asked for must be read. A sheet that cannot be leaves the base rates to fill in.
    """
    if not (policies or stored.policies):
        return None
    try:
        rates = rerated(with_policies(file, path, stored.policies, policies), path, policies).rates
    except UserError:
        if policies:
            raise
        return None
    return rates if rates and rates.basis is Basis.RERATED else None


def _base_rates(coverage: str, rates: NewRates | None) -> Iterator[tuple[str, Any]]:
    """One for every coverage is solved for each."""
    plans = rates.plans if rates else []
    own = [plan for plan in plans if len(plans) == 1 or plan.coverage == coverage or not coverage]
    yield from ((plan.coverage if len(plans) > 1 else coverage, plan.base_rate.proposed) for plan in own)
    if not own:
        yield coverage, TO_FILL


def _rows(plan: Listing, rates: NewRates | None) -> list[list[Any]]:
    rows: dict[tuple[str, str, str], list[Any]] = {}
    for row in (each for each in PlanTable(plan).rows if not each.is_removed):
        name = f"{row.variable} (interpolated)" if row.is_interpolated else row.variable
        if row.amount == BASE_RATE and row.proposed is None:
            for coverage, rate in _base_rates(row.coverage, rates):
                rows[coverage, BASE_RATE, ""] = [coverage or "All", name, None, rate, None]
        elif (rate := row.current if row.proposed is None else row.proposed) is not None:
            key = (row.coverage, BASE_RATE if row.amount == BASE_RATE else name, row.level)
            rows[key] = [row.coverage or "All", name, row.level or None, rate, None]
    return list(rows.values())


def _write(book: Book, rows: list[list[Any]]) -> None:
    sheet = book.sheet(TITLE, TITLE, _SUBTITLE)
    first = int(all(row[0] == "All" for row in rows))
    sheet.header(["Coverage", "Variable", "Level", "Current", "Proposed"][first:])
    for row in rows:
        style = fmt.decimals(3) if row[2] else fmt.CENTS
        for column, (cell, own) in enumerate(zip(row[first:], ["@", "@", "@", style, style][first:])):
            sheet.put(sheet.row, column, cell, own, "to fill" if cell == TO_FILL else "input")
        sheet.row += 1


def roll_rating(
    book: Book, file: AssumptionsFile, stored: StoredFile, path: Path, policies: Path | None
) -> Iterator[Remark]:
    """Write the plan, and say what became of it and of the data for new rates."""
    rating = file.rating
    if rating and rating.rating_plan:
        rows = _rows(rating.rating_plan, _solved(file, stored, path, policies))
        _write(book, rows)
        text = (
            "Its proposed rates are now the current ones. Its other columns, and the levels that it removed,"
            " are left out."
        )
        yield Remark(Treatment.SET, "The rating plan", text)
        if any(TO_FILL in row for row in rows):
            text = "They were solved, and there are no policies to solve them from. Type those that were filed."
            yield Remark(Treatment.ASKED, "The base rates", text)
    elif policies:
        raise UserError(f"{path} has no rating plan, so there is no base rate to solve from {policies}.")
    of_last_year = {
        "The experience by class": rating and rating.class_experience,
        "The claims by size": rating and rating.claims,
        f"The sheet {stored.policies}": stored.policies,
    }
    for subject, given in of_last_year.items():
        if given:
            yield Remark(Treatment.LEFT, subject, "It is last year's, and is not copied. Add this year's.")
