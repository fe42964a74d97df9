"""New rates: published examples beside ours, and a made-up book from the GLM to its impact."""

from xlpricing.templates.class_plan import impact, limits, models, relativities
from xlpricing.templates.class_plan.book import write_book
from xlpricing.writer import Book, Column, fmt, xl

_PUBLISHED = (
    relativities.write_pure_premium,
    relativities.write_credibility,
    relativities.write_loss_ratio,
    models.write_hachemeister,
    models.write_textbook_glm,
    models.write_motor_glm,
    limits.write_limits,
    limits.write_deductibles,
    relativities.write_capping,
    impact.write_fee,
    impact.write_nevada,
)
_SOURCES = (
    "Werner and Modlin, Basic Ratemaking, 5th edition (CAS, 2016), and the CAS's Exam 5 questions and answers:"
    " read"
    " in public transcriptions, not in the originals, and recomputed.",
    "Hachemeister (1975): as the R package actuar gives the data and the results.",
    "Baxter, Coutts and Ross (1980): as the R package MASS gives the data and the fit.",
    "Loss Data Analytics, an open text: the chapter on risk classification.",
    "A motorcycle filing in Nevada (2024), SERFF tracking number SFMA-134076824.",
    "The book on the last sheets is made up. Its checks are against plain formulas.",
)


def build() -> Book:
    book = Book("The class plan")
    summary = book.sheet(
        "Summary",
        "The class plan: relativities, limits and new rates",
        "Blue cells are inputs. Grey italic figures are as printed in the source that each sheet names.",
    )
    checks = [*(write(book) for write in _PUBLISHED), *write_book(book)]
    summary.heading(
        "Figures that match",
        "Each must be within half of its last digit, unless its sheet allows more because the source rounds as it"
        " goes. The counts fall when a published input is changed.",
    )
    counts = summary.table(
        Column("Sheet", [each.sheet.name for each in checks]),
        Column("Functions", [each.functions for each in checks]),
        Column("Checked", [each.count for each in checks], fmt.YEAR, total=True),
        Column("Matched", [xl.SUM(*each.matches) for each in checks], fmt.YEAR, total=True),
    )
    book.name("figures_checked", counts.totals["Checked"])
    book.name("figures_matched", counts.totals["Matched"])
    summary.heading("Sources")
    for source in _SOURCES:
        summary.line(source)
    return book
