"""Published increased limits and loss elimination."""

from typing import Any

from xlpricing.published import limits as published
from xlpricing.templates.class_plan.checks import Checks, Figure, series
from xlpricing.writer import Book, Column, Columns, Ref, Sheet, fmt, ours

_FACTOR = fmt.decimals(3)


def _claims(sheet: Sheet, rows: list[list[Any]]) -> Ref:
    table = sheet.grid(rows, fmt.AMOUNT)
    sheet.gap()
    return table.with_header


def _factors(sheet: Sheet, claims: Ref, limits: list[int]) -> Columns:
    given = sheet.table(Column("Limits to price", limits, fmt.AMOUNT, "input")).body
    sheet.gap()
    table = sheet.spill(ours("INCREASED_LIMITS", claims=claims, limits=given), [fmt.AMOUNT, _FACTOR])
    for at in range(len(limits)):
        table["Limit"][at].first.format = fmt.AMOUNT
    return table


def write_limits(book: Book) -> Checks:
    sheet = book.sheet(
        "Limits",
        "Increased limits",
        "Consistent is Miccolis's test: a dollar of limit adds no more than the last did.",
    )
    checks = Checks(sheet, "INCREASED_LIMITS")
    sheet.heading(
        "Claims that no policy's limit has cut off",
        "Werner and Modlin (2016), chapter 11. These limits need only the number of claims in the top band.",
    )
    table = _factors(sheet, _claims(sheet, published.UNCENSORED), published.UNCENSORED_LIMITS)
    checks.compare(
        [
            *series(
                "Limited severity",
                ["100,000", "250,000"],
                table["Limited severity"],
                published.UNCENSORED_SEVERITIES,
                fmt.AMOUNT,
            ),
            Figure("Factor, 250,000", table["Factor"][1], published.UNCENSORED_FACTOR, fmt.decimals(2)),
        ]
    )
    sheet.heading(
        "Claims that are censored at their policies' limits",
        "CAS Exam 5, Fall 2013, question 11. Each layer uses only the policies whose limit reaches its top.",
    )
    table = _factors(sheet, _claims(sheet, published.CENSORED), published.CENSORED_LIMITS)
    checks.compare(
        [
            Figure(
                "Limited severity, 100,000",
                table["Limited severity"][0],
                published.CENSORED_BASIC_SEVERITY,
                fmt.AMOUNT,
            ),
            Figure("Factor, 250,000", table["Factor"][1], published.CENSORED_FACTOR, _FACTOR),
        ]
    )
    return checks


def write_deductibles(book: Book) -> Checks:
    sheet = book.sheet("Deductibles", "Loss elimination", "Werner and Modlin (2016), chapter 11.")
    checks = Checks(sheet, "LOSS_ELIMINATION")
    sheet.heading(
        "Claims from the ground up", "A deductible must be an edge of the bands, since a band cannot be split."
    )
    claims = _claims(sheet, published.GROUND_UP)
    deductible = sheet.field("Deductible", published.DEDUCTIBLE, fmt.AMOUNT, role="input")
    sheet.gap()
    table = sheet.spill(
        ours("LOSS_ELIMINATION", claims=claims, deductibles=deductible), [fmt.AMOUNT, fmt.AMOUNT, _FACTOR]
    )
    checks.compare(
        [
            Figure("Losses eliminated", table["Eliminated"], published.ELIMINATED, fmt.AMOUNT),
            Figure(
                "Loss elimination ratio", table["Loss elimination ratio"], published.ELIMINATION_RATIO, _FACTOR
            ),
        ]
    )
    return checks
