"""A grid with a column for each coverage, and small tables turned to stand in it."""

from collections.abc import Sequence

from xlpricing.filing.binding.alignment import Numbering, Slot
from xlpricing.filing.binding.pieces import Kind, Piece
from xlpricing.filing.binding.setting import Setting
from xlpricing.writer import Sheet
from xlpricing.writer.blocks import Block
from xlpricing.writer.moves import Area

_MOST_COLUMNS = 3  # A wider table is read across, so it is not turned unless it has one row.

Figure = tuple[Sheet, int, int]  # A sheet, a row and a column


class Grid:
    """The labels stand in the first column, and each of the ``sheets`` has the next."""

    def __init__(self, block: Block, setting: Setting, sheets: Sequence[Sheet]) -> None:
        self.block, self.setting, self.sheets = block, setting, sheets
        block.sheet.even_columns = len(sheets)

    def header(self, corner: str, with_notes: bool = False) -> None:
        sheet = self.block.sheet
        for column, text in enumerate([corner, *(self.setting.owners[each.name] for each in self.sheets)]):
            sheet.put(sheet.row, column, text, role="header")
        if with_notes:
            sheet.put(sheet.row, len(self.sheets) + 1, "", role="header", spans=True)
        sheet.row += 1

    def is_one_blue_cell(self, figures: Sequence[Figure]) -> bool:
        """Whether every coverage here has the same shared input."""
        spots = [(sheet.name, row, column) for sheet, row, column in figures]
        homes = {self.setting.shared.copies.get(spot, spot) for spot in spots}
        return len(spots) == len(self.sheets) and len(homes) == 1

    def figures(self, figures: Sequence[Figure], is_one: bool = False) -> None:
        """A row, in which one figure may stand across all the columns."""
        sheet = self.block.sheet
        for source, row, column in figures:
            to = (sheet.row, 1 if is_one else self.sheets.index(source) + 1)
            self.block.take_cell(source, (row, column), to, across=len(self.sheets) if is_one else 1, spans=False)
            sheet.set_right.add(to)
        sheet.row += 1


def _has_total(table: Piece) -> bool:
    return table.cell(0, len(table.rows) - 1).role == "total"


def _body(table: Piece) -> range:
    return table.rows[1 + table.has_numbering : len(table.rows) - _has_total(table)]


def _shown(slot: Slot) -> list[int]:
    """The rows of the body, counted from 0, that any coverage shows."""
    return sorted({at for table in slot for at, row in enumerate(_body(table)) if row not in table.sheet.hidden})


def is_worth_turning(slot: Slot, distinct: int, setting: Setting) -> bool:
    """The tables must have the same labels, though one may have more, and take fewer rows when turned."""
    if slot[0].kind is not Kind.TABLE or distinct < 2 or len(set(map(_has_total, slot))) > 1:
        return False
    longest = max(slot, key=lambda table: len(_body(table)))
    for table in slot:
        if any(len(area.columns) > 1 and area.rows[0] in table.rows for area in setting.areas([table.sheet])):
            return False
        labels = Area(table.sheet.name, _body(table), range(1))
        if not setting.shared.are_same(
            labels, Area(longest.sheet.name, _body(longest)[: len(labels.rows)], range(1))
        ):
            return False
    shown = len(_shown(slot))
    if shown != 1 and slot[0].width - 1 > _MOST_COLUMNS:
        return False
    turned = (slot[0].width - 1) * (1 if shown == 1 else shown + 2 + _has_total(longest))
    return shown > 0 and turned <= distinct * (longest.shown_rows + 2)


def _write_column(grid: Grid, slot: Slot, column: int, labelled: bool) -> int:
    """One column of every coverage's table, with their labels. Returns its first row."""
    sheet, top, shown = grid.block.sheet, grid.block.sheet.row, _shown(slot)
    places = [
        [(table.sheet, _body(table)[at]) for table in slot if at < len(_body(table))]
        for at in range(max(len(_body(table)) for table in slot))
    ]
    is_one = all(grid.is_one_blue_cell([(*place, column) for place in row]) for row in places)
    if _has_total(slot[0]):
        places.append([(table.sheet, table.rows[-1]) for table in slot])
        shown += [len(places) - 1] if len(shown) > 1 else []  # One row is its own total.
    for at, row in enumerate(places):
        for source, own in row if labelled else ():
            grid.block.take_cell(source, (own, 0), (sheet.row, 0))
        if at not in shown:
            sheet.hidden.add(sheet.row)
        is_total = _has_total(slot[0]) and at == len(places) - 1
        grid.figures([(*place, column) for place in row], is_one and not is_total)
    return top


def write_turned(grid: Grid, slot: Slot, numbering: Numbering) -> None:
    """Each column becomes a table of its own. A table that shows one row becomes a row for each column."""
    first, sheet, shown = slot[0], grid.block.sheet, _shown(slot)
    by = str(first.cell().value or "")
    if len(shown) == 1:
        longest = max(slot, key=lambda table: len(_body(table)))
        label = longest.sheet.cells[_body(longest)[shown[0]], 0].value
        grid.header(label if isinstance(label, str) else f"{by} {label:g}")
    for column in range(1, first.width):
        number = numbering.of(first, first.cell(column, 1).content) if first.has_numbering else ""
        heading = f"{number} {first.cell(column).value}".strip()
        if len(shown) == 1:
            sheet.put(_write_column(grid, slot, column, False) + shown[0], 0, heading)
            continue
        if column > 1:
            grid.block.gap()
            grid.block.may_break()
        grid.header(f"{heading}, by {by.lower()}" if by else heading)
        _write_column(grid, slot, column, True)
    if len(shown) == 1:  # The labels that formulas and charts refer to
        top = sheet.row
        _write_column(grid, slot, 0, True)
        sheet.hidden.update(range(top, sheet.row))
        for table in slot:
            for row, own in enumerate(_body(table), top):
                grid.block.take_cell(table.sheet, (own, 0), (row, 0))
