"""Friedland's ultimates by chain ladder, Bornhuetter-Ferguson and Cape Cod."""

from typing import Any

from xlpricing.development.tails import CURVES
from xlpricing.published.werner_modlin import FRIEDLAND, labelled
from xlpricing.templates.parts import looked_up, padded, write_triangle
from xlpricing.templates.werner_modlin.layout import RATIO, Tally, by_label, rounding_choice
from xlpricing.writer import Book, Column, Columns, Ref, Sheet, fmt, ours, xl

_MOST_YEARS = 15
_THREE = fmt.decimals(3)
_YEARS = [FRIEDLAND["first_year"] + at for at in range(len(FRIEDLAND["reported"]))]


def _write_tails(sheet: Sheet, paid: dict[str, Ref]) -> None:
    sheet.heading(
        "Fitted tails, paid",
        "These are not in the book. Each curve is fitted to the weighted factors, and carried 100 steps on.",
    )
    fitted = [ours("TAIL_FACTOR", triangle=paid["triangle"], curve=curve) for curve in CURVES]
    sheet.table(
        Column("Curve", list(CURVES.values())),
        Column("Fitted tail", fitted, _THREE),
        Column("Selected tail", lambda _: paid["tail"], _THREE),
    )


def write_friedland(book: Book) -> Tally:
    sheet = book.sheet(
        "Friedland", "Friedland: three methods for ultimate losses", "Chapters 7, 9 and 10, in $000."
    )
    inputs = book.sheet(
        "Friedland inputs",
        "Friedland: the experience",
        f"Amounts are in $000, and ages in months. There is room for {_MOST_YEARS} years.",
    )
    rounding, ages = rounding_choice(sheet), [12 * age for age in range(1, len(_YEARS) + 1)]
    losses, inputs.is_dense, inputs.least_figure_width = {}, True, 10
    for measure, tail in (("reported", 1), ("paid", 1.002)):
        inputs.heading(f"{measure.capitalize()} losses")
        triangle = write_triangle(inputs, labelled(FRIEDLAND[measure], _YEARS[0], ages), _MOST_YEARS)
        losses[measure] = {"triangle": triangle, "tail": inputs.field("tail", tail, _THREE, role="input")}
    inputs.heading("Premium and expected losses")
    years = inputs.table(
        Column("Year", padded(_YEARS, _MOST_YEARS), role="input"),
        Column("Earned premium", padded(FRIEDLAND["earned_premium"], _MOST_YEARS), fmt.AMOUNT, "input"),
        Column("Expected losses", padded(FRIEDLAND["expected"], _MOST_YEARS), fmt.AMOUNT, "input"),
        Column(
            "Loss ratio",
            lambda row: xl.IF(
                xl.ISNUMBER(row["Earned premium"]), row["Expected losses"] / row["Earned premium"], ""
            ),
            RATIO,
        ),
        Column("Used-up premium", lambda _: None, fmt.AMOUNT),
    )
    inputs.heading("Link ratios")
    selection = {
        name: inputs.field(name, value, role="input")
        for name, value in (("average", "simple"), ("last_n", 3), ("factor_places", 3))
    }

    def ultimates(title: str, measure: str, **method: Any) -> Columns:
        sheet.heading(f"{title}, {measure}")
        table = ours("ULTIMATE_LOSSES", **losses[measure], **selection, rounding=rounding, **method)
        return sheet.growing_spill(table, [fmt.AMOUNT, _THREE, fmt.AMOUNT], _MOST_YEARS + 1)

    premium = years["Earned premium"]
    expected = {"earned_premium": premium, "expected_loss_ratio": years["Loss ratio"]}
    ladder = ultimates("Chain ladder", "reported")
    reported, paid = (
        ultimates("Bornhuetter-Ferguson", measure, ultimate_method="bornhuetter_ferguson", **expected)
        for measure in losses
    )
    cape_cod = ultimates("Cape Cod", "reported", ultimate_method="cape_cod", earned_premium=premium)
    for at, place in enumerate(years["Used-up premium"].places):
        used_up = xl.IF(xl.ISNUMBER(premium[at]), premium[at] / cape_cod["To ultimate"][at], "")
        inputs.put(*place, used_up, fmt.AMOUNT)
    ratio = looked_up(cape_cod, "Total", "Latest") / xl.SUM(years["Used-up premium"])
    _write_tails(sheet, losses["paid"])
    tally, printed = Tally(sheet), FRIEDLAND["printed"]
    sheet.heading("Factors to ultimate, beside the printed figures")
    tally.compare(
        by_label("Reported", _YEARS, ladder, "To ultimate", printed["reported_cdf"], _THREE)
        + by_label("Paid", _YEARS, paid, "To ultimate", printed["paid_cdf"], _THREE)
    )
    sheet.heading("Ultimates, beside the printed figures")
    tally.compare(
        [
            *by_label("Chain ladder", _YEARS, ladder, "Ultimate", printed["chain_ladder_reported"], fmt.AMOUNT),
            (
                "Bornhuetter-Ferguson, reported",
                looked_up(reported, "Total", "Ultimate"),
                printed["bf_reported_total"],
                fmt.AMOUNT,
            ),
            (
                "Bornhuetter-Ferguson, paid",
                looked_up(paid, "Total", "Ultimate"),
                printed["bf_paid_total"],
                fmt.AMOUNT,
            ),
            ("Cape Cod loss ratio", ratio, printed["cape_cod_ratio"], RATIO),
            ("Cape Cod", looked_up(cape_cod, "Total", "Ultimate"), printed["cape_cod_total"], fmt.AMOUNT),
        ]
    )
    return tally
