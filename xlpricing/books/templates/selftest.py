"""Each catalogue function against a known answer, under one PASS or FAIL."""

from typing import Any

from xlpricing.books.writer import Book, Column, Formula, Ref, Row, Sheet, fmt, ours, xl
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.declaration import Example, Sample

_BAD_PAYOUT = [0.5, 0.4]


def example_formula(name: str, example: Example, samples: dict[str, Any]) -> Formula:
    """The example as a formula, with ``samples`` standing for the shared data."""
    call = ours(
        name,
        **{
            key: samples[value.name] if isinstance(value, Sample) else value
            for key, value in example.arguments.items()
        },
    )
    return xl.INDEX(call, *example.at) if example.at else call


def write_samples(book: Book, sheet: Sheet) -> dict[str, Ref]:
    samples = {
        value.name: value
        for each in CATALOGUE.values()
        for value in each.example.arguments.values()
        if isinstance(value, Sample)
    }
    refs = {}
    for name, sample in samples.items():
        sheet.heading(name)
        for row, cells in enumerate(sample.rows, sheet.row):
            for column, cell in enumerate(cells):
                sheet.put(row, column, cell)
        refs[name] = book.name(name, sheet.ref(sheet.row, 0, len(sample.rows), max(map(len, sample.rows))))
        sheet.row += len(sample.rows)
    return refs


def build() -> Book:
    book = Book("xlpricing self-test")
    sheet = book.sheet(
        "Self-test",
        "Is xlpricing installed and right?",
        "Use the Self-test button on the xlpricing tab."
        " In Protected View this sheet shows stored values, which prove nothing.",
    )
    samples = write_samples(
        book,
        book.sheet(
            "Data", "Data for the examples", "D'Arcy and Gorvett's company and paid triangle. The rest is made up."
        ),
    )
    rows: list[tuple[str, Formula, Any, float | None, str]] = [
        (
            name,
            example_formula(name, each.example, samples),
            each.example.answer,
            None if isinstance(each.example.answer, str) else 0.5 * 10.0**-each.example.digits,
            each.example.source,
        )
        for name, each in CATALOGUE.items()
    ]
    refused = xl.IF(xl.ISERROR(ours("MEAN_PAY_TIME", payout=_BAD_PAYOUT)), "a real error", "not an error")
    rows.append(("Errors", refused, "a real error", None, "A payout that sums to 0.9 is refused"))
    names, results, answers, tolerances, sources = zip(*rows)

    def status(row: Row) -> Formula:
        is_text = tolerances[row.index] is None
        right = (
            xl.ISNUMBER(xl.FIND(row["Expected"], row["Result"]))
            if is_text
            else xl.ABS(row["Result"] - row["Expected"]) <= row["Within"]
        )
        return xl.IF(xl.IFERROR(right, False), "PASS", "FAIL")

    top = sheet.skip(2)
    table = sheet.table(
        Column("Function", names),
        Column("Status", status),
        Column("Result", results, fmt.decimals(7)),
        Column("Expected", answers, fmt.decimals(7)),
        Column("Within", tolerances, fmt.SCIENTIFIC),
        Column("Source of the answer", sources),
    )
    sheet.verdict(table["Status"])
    sheet.put(top, 0, "All functions", role="heading")
    book.name(
        "result",
        sheet.verdict(
            sheet.put(
                top,
                1,
                xl.IF(xl.COUNTIF(table["Status"], "PASS").equals(len(rows)), "PASS", "FAIL"),
                role="heading",
            )
        ),
    )
    return book
