"""New rates: published examples beside ours, and a made-up book from the GLM to its impact."""

from xlpricing.templates.class_plan.book import write_book
from xlpricing.writer import Book, Column, fmt, xl


def build() -> Book:
    book = Book("The class plan")
    summary = book.sheet(
        "Summary",
        "The class plan: relativities, limits and the impact of new rates",
        "Blue cells are inputs. Grey italic figures are as printed in the source that each sheet names.",
    )
    checks = write_book(book)
    if checks:
        summary.table(
            Column("Sheet", [each.sheet.name for each in checks]),
            Column("Matched", [xl.SUM(*each.matches) for each in checks], fmt.YEAR, total=True),
        )
    return book
