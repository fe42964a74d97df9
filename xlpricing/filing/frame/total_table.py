"""A table by coverage, group and total, in formulas.

A line's indicated change is withheld on the front pages while any of its guards fails. Its other figures follow
that cell, so every total that takes the line is withheld too.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from xlpricing.case.total import Figures, Totals, combined, latest_premium
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.proposal import change_proposed
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.writer import Column, Formula, Ref, Sheet, xl


class Shown(NamedTuple):
    """A column. ``of`` takes a row's figures and the total's. Without it, ``key`` is one of the figures."""

    key: str
    heading: str
    format: str
    how: str = ""
    of: Callable[[Figures, Figures], Formula] | None = None


def has_change(filing: LineFiling) -> bool:
    return "indicated_rate_change" in filing.cells


def figures_of(filing: LineFiling, indicated: Ref, by_written_premium: bool) -> Figures:
    """``indicated`` is the cell of this page that shows the line's indicated change."""

    def with_it(figure: Any) -> Formula:
        return xl.IF(xl.ISNUMBER(indicated), figure, xl.NA())

    works = filing.results(OnSheets)
    premium = with_it(latest_premium(works[0]) if works else filing["premium"])
    proposed_on = premium
    if by_written_premium:
        proposed_on = with_it(filing.cells.get("written_premium", filing.line.values["written_premium"]))
    proposed = with_it(change_proposed(filing, indicated))
    return Figures(premium, filing["indicated_rate_change"], proposed, proposed_on)


def corner_of(totals: Totals) -> str:
    return "Line" if totals.total.reason else "Coverage"


def write_table(
    sheet: Sheet,
    filings: Sequence[LineFiling],
    totals: Totals,
    columns: Sequence[Shown],
    others: Sequence[Column] = (),
) -> list[dict[str, Ref]]:
    """Returns each row's cells, by key. ``columns`` hold all the figures, but ``proposed_on`` only if it is
    written premium. ``others`` stand last, and have a value for each line.
    """
    rows = totals.shown_rows

    def by_row(column: Column) -> Column:
        assert not callable(column.content)
        cells = [column.content[row.members[0]] if row.kind == "coverage" else None for row in rows]
        return Column(column.heading, cells, column.format)

    table = sheet.table(
        Column(corner_of(totals), [Verbatim(row.label) for row in rows]),
        *(Column(each.heading, [None] * len(rows), each.format, key=each.key, how=each.how) for each in columns),
        *map(by_row, others),
    )
    keys = [name if name in table.keys else "premium" for name in Figures._fields]
    cells = [Figures(*(table[key][at, 0] for key in keys)) for at in range(len(rows))]
    of_lines = {row.members[0]: own for row, own in zip(rows, cells) if row.kind == "coverage"}
    for at, (row, own) in enumerate(zip(rows, cells)):
        if row.kind != "coverage":
            figures = combined([of_lines[each] for each in row.members])
            for column in table.body.columns:
                sheet.cells[table.body.rows[at], column].role = "total" if row.kind == "group" else "result"
        elif has_change(filing := filings[row.members[0]]):
            figures = figures_of(filing, own.indicated_change, totals.by_written_premium)
        else:
            continue
        for each in columns:
            content = each.of(own, cells[-1]) if each.of else getattr(figures, each.key)
            table[each.key][at, 0].first.content = content
    return [{each.key: table[each.key][at, 0] for each in columns} for at in range(len(rows))]
