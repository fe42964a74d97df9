import re

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.published import limits
from xlpricing.templates import build_template
from xlpricing.templates.class_plan.limits import write_limits
from xlpricing.writer import Book, xl


def test_every_figure_matches_and_every_function_of_new_rates_is_used():
    book = build_template("class_plan")
    assert book.names["figures_matched"].value == book.names["figures_checked"].value >= 82
    cells = [cell for sheet in book.sheets for cell in sheet.cells.values() if cell.calls_us]
    called = set(re.findall(r"([A-Z_]+)\(", " ".join(cell.content.text for cell in cells)))
    assert called >= {name for name, function in CATALOGUE.items() if function.category == "New rates"}


def test_a_changed_input_loses_its_matches(monkeypatch):
    monkeypatch.setattr(limits, "CENSORED", [*limits.CENSORED, ["Up to 100,000", 100_000, 50, 1_000_000]])
    checks = write_limits(Book("Limits"))
    assert (xl.SUM(*checks.matches).value, checks.count) == (3, 5)
