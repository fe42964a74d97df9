"""Tables with spare rows and columns for a user's own data, and the formulas and charts that pass over them."""

from collections.abc import Sequence
from typing import Any

from xlpricing.writer import Book, Column, Columns, Formula, Ref, Row, Series, Sheet, fmt, xl
from xlpricing.writer.formula import COMPARISON, Computed

WIDE_FIGURE = 12  # Characters, which hold an amount in the billions


def is_blank(cell: Ref) -> Formula:
    return Computed(f'{cell.text}=""', lambda value: value in (None, ""), COMPARISON, [cell])


def unless_blank(cell: Ref, content: Any) -> Formula:
    return xl.IF(is_blank(cell), "", content)


def by_label(labels: Ref, label: Any, column: Ref) -> Formula:
    return xl.INDEX(column, xl.MATCH(label, labels, 0))


def workings(book: Book) -> Sheet:
    """A hidden last sheet, for what charts plot and for lists put in order."""
    sheet = book.sheet("Workings", "Workings", "What the charts plot, and lists put in order. Do not type here.")
    sheet.visible = False
    return sheet


def warn(sheet: Sheet, row: int, test: Formula, text: str) -> None:
    """A red line across the sheet, which is empty unless the test holds."""
    with sheet.at(row):
        sheet.verdict(sheet.line(xl.IF(test, text, "")))


def roomy_grid(
    sheet: Sheet,
    rows: Sequence[Sequence[Any]],
    formats: str | Sequence[str],
    most: tuple[int, str],
    across: tuple[int, str] | None = None,
    fixed: int = 1,
) -> Columns:
    """Blue rows under a header, with room for the ``most`` rows, given as a count and what they are.

    ``across`` is the same for the columns after the ``fixed`` ones, whose headings are blue too.
    """
    height, width = most[0], fixed + across[0] if across else len(rows[0])
    room = " and ".join(f"{count} {things}" for count, things in filter(None, (most, across)))
    sheet.line(f"It takes up to {room}. Start at the top left, and clear what you do not use.", "note")
    status = sheet.skip(1)
    header = [*rows[0], *[None] * (width - len(rows[0]))]
    table = sheet.grid([header, *rows[1:], *[[]] * (height + 1 - len(rows))], formats)
    for place in table.body[:, 0].places:
        sheet.cells[place].role = "input"
    for place in table.header[fixed:].places if across else []:
        sheet.cells[place].role = "typed heading"
    edges = [sheet.ref(sheet.row, 0, 1, width)]
    if across:  # LibreOffice counts the last filled column in place of an empty one beyond it, so this has a mark.
        sheet.put(table.header.rows[0], width, "End", role="note")
        edges.append(sheet.ref(table.body.rows[0], width, height))
    beyond = xl.COUNTA(*edges)
    inserted = xl.ROWS(table.body) * xl.COLUMNS(table.body) > height * width
    warn(sheet, status, xl.OR(beyond > 0, inserted), f"TOO MANY: results are right only for up to {room}.")
    sheet.row += 1
    return table


def in_order(sheet: Sheet, names: Ref, table: Columns) -> Columns:
    """The rows of a table in the order of some names, found by its first column."""
    labels = table.body[:, 0]

    def column(key: str) -> Column:
        def cell(row: Row) -> Formula:
            name = row[table.keys[0]]
            return unless_blank(
                name, xl.IFERROR(by_label(labels, name, table[key]), xl.join(name, " is not listed"))
            )

        return Column(key, cell)

    sheet.gap()
    first = Column(table.keys[0], [unless_blank(names[at], names[at]) for at in range(len(names))])
    return sheet.table(first, *map(column, table.keys[1:]))


def named_points(sheet: Sheet, names: Ref, x: Ref, y: Ref, used: Ref) -> list[Series]:
    """A scatter's points, one for each cell of ``used`` that is filled. Spare ones lie under the first."""

    def column(heading: str, cells: Ref, spare: Any) -> Column:
        return Column(
            heading, [xl.IF(is_blank(used[at]), spare, cells[at]) for at in range(len(used))], fmt.GENERAL
        )

    sheet.gap()
    points = sheet.table(column("Point", names, " "), column("x", x, x[0]), column("y", y, y[0])).body
    return [Series(points[at, 0], points[at, 1], points[at, 2], "named dot") for at in range(len(used))]
