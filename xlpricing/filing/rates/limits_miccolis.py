"""Factors by limit or deductible side by side, and Miccolis's test of each set, in live formulas."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.rates.limits_studies import LIMIT, Study, Term
from xlpricing.writer import Chart, Column, Columns, Ref, Series, Sheet, fmt, xl

FACTOR = fmt.decimals(3)
WHOLE = "#,##0_)"  # Even in a filing whose amounts are in cents
Factors = Mapping[float, Any]  # By amount, rising
_PLACES = 9  # Steps that agree to so many decimals are equal.
_STEPS = fmt.decimals(4)


class Tested(NamedTuple):
    """For each set of factors that has steps, the levels at which it fails as filed."""

    study: Study
    factors: Columns
    failures: Mapping[str, list[str]]


def write_factors(sheet: Sheet, term: Term, study: Study, sets: Mapping[str, Factors]) -> Columns:
    amounts = [rung.amount for rung in study.rungs]
    columns = [Column(name, [own.get(each) for each in amounts], FACTOR) for name, own in sets.items()]
    current, proposed = sets.get("Current", {}), sets.get("Proposed", {})
    if current and proposed:
        changes = [
            proposed[each] / current[each] - 1 if each in current and each in proposed else None
            for each in amounts
        ]
        how = "{Proposed} / {Current} - 1, before the base rate changes"
        columns.append(Column("Change", changes, fmt.percent(1), how=how))
    sheet.heading("The factors")
    return sheet.table(
        Column(term.word.capitalize(), [Verbatim(rung.label) for rung in study.rungs]),
        Column("Amount", amounts, WHOLE),
        *columns,
    )


def _steps(term: Term, unit: Ref, table: Columns, name: str, places: list[int]) -> dict[int, Any]:
    """What each step adds to a limit's factor, or takes off a deductible's, for each unit of amount."""
    factors, amounts, steps = table[name], table["Amount"], {}
    for low, high in pairwise(places):
        rise = factors[high] - factors[low] if term is LIMIT else factors[low] - factors[high]
        steps[high] = rise / (amounts[high] - amounts[low]) * unit
    return steps


def _verdicts(key: str, places: list[int]) -> Any:
    earlier = dict(pairwise(reversed(places)))

    def verdict(row: Any) -> Any:
        if row.index not in places:
            return None
        holds = xl.ROUND(row[key], _PLACES) >= 0
        if row.index in earlier:
            holds = xl.AND(holds, xl.ROUND(row[key] - row.table[key][earlier[row.index]], _PLACES) <= 0)
        return xl.IFERROR(xl.IF(holds, "Pass", "Fail"), "Fail")

    return verdict


def write_test(sheet: Sheet, term: Term, study: Study, sets: Mapping[str, Factors], factors: Columns) -> Tested:
    moved = "added to" if term is LIMIT else "taken off"
    sheet.heading(
        "Miccolis's test",
        f"What is {moved} the factor for each dollar of {term.word} must not be negative, nor grow with the"
        f" {term.word}.",
    )
    unit = sheet.field(f"Steps are per {term.word} of", 10 ** (len(f"{study.rungs[1].amount:.0f}") - 1), WHOLE)
    columns = [Column(term.word.capitalize(), [Verbatim(rung.label) for rung in study.rungs])]
    names = [name for name, own in sets.items() if len(own) > 1]
    for name in names:
        steps = _steps(
            term, unit, factors, name, [at for at, rung in enumerate(study.rungs) if rung.amount in sets[name]]
        )
        how = (
            f"Each step is the amount {moved} the factor since the {term.word} before, over the rise in the"
            f" {term.word}"
        )
        columns += [
            Column(
                f"{name} step",
                [steps.get(at) for at in range(len(study.rungs))],
                _STEPS,
                how=how if name == names[0] else "",
            ),
            Column("Test", _verdicts(f"{name} step", list(steps)), key=f"{name} test"),
        ]
    table = sheet.table(*columns)
    failures = {}
    for name in names:
        verdicts = table[f"{name} test"]
        sheet.set_right.update([*verdicts.places, (table.header.rows[0], verdicts.columns[0])])
        failures[name] = [rung.label for at, rung in enumerate(study.rungs) if verdicts[at].value == "Fail"]
    if "Proposed" in names:
        fails = xl.COUNTIF(table["Proposed test"], "Fail") > 0
        said = "{}: the proposed factors {} Miccolis's test{}."
        sheet.verdict(
            sheet.line(
                xl.IF(
                    fails,
                    said.format("FAIL", "fail", ", where the table shows Fail"),
                    said.format("PASS", "pass", ""),
                )
            )
        )
    return Tested(study, factors, failures)


def write_chart(sheet: Sheet, term: Term, sets: Mapping[str, Factors], factors: Columns) -> None:
    series = [Series(name, factors.body[:, 0], factors[name]) for name in sets]
    title, axis = f"Factors by {term.word}", term.word.capitalize()
    sheet.chart(Chart("column", title, series, axis, "Factor", y_format=fmt.decimals(2), rows=14))
