"""The company's sheet, whose balance sheet and risks are kept for review."""

from collections.abc import Iterator, Sequence

from xlpricing.case.company import Company
from xlpricing.core.labelled import Labelled
from xlpricing.filing.roll.parts import Part, alone, figures


def _named_list(company: Company, name: str, labels: Sequence[str]) -> Part:
    cells = figures(getattr(company.insurer, name), name)
    heads = [name, "Class" if name.startswith("asset") else "Line", "Value", company.sources.get(name) or None]
    return Part((name,), [heads, *([None, label, cell] for label, cell in zip(labels, cells))])


def _matrix(company: Company, name: str, matrix: Labelled) -> Part:
    down, across = (list(labels) if labels else [] for labels in (matrix.rows, matrix.columns))
    rows = [figures(row, name) for row in matrix.values]
    rows = [[label, *row] for label, row in zip(down, rows)] if down else rows
    rows = [[None] * bool(down) + across, *rows] if across else rows
    first = [name, *rows[0], company.sources.get(name) or None]
    return Part((name,), [first, *([None, *row] for row in rows[1:])])


def company_parts(company: Company) -> Iterator[Part]:
    insurer = company.insurer
    for name in ("liabilities", "liability_vols"):
        yield _named_list(company, name, insurer.names)
    for name in ("assets", "asset_vols"):
        yield _named_list(company, name, company.classes)
    for name in ("liability_corr", "asset_corr", "cross_corr"):
        if (matrix := getattr(insurer, name)) is not None:
            yield _matrix(company, name, matrix)
    if insurer.distribution != "lognormal":
        yield alone("distribution", [insurer.distribution], company.sources.get("distribution") or None)
    if company.liability_basis:
        yield alone("liability_basis", [company.liability_basis], company.sources.get("liability_basis") or None)
