"""A workbook, and writing it with XlsxWriter."""

import datetime
import gc
import io
import math
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import xlsxwriter

from xlpricing.core.collector import making_a_book
from xlpricing.reading.text import error_code
from xlpricing.writer import charts, styles
from xlpricing.writer.fitting import Layout
from xlpricing.writer.formula import Computed, Formula, is_error, literal, plain, quoted_sheet
from xlpricing.writer.moves import Area, Moves
from xlpricing.writer.overflow import as_printed
from xlpricing.writer.ref import Ref
from xlpricing.writer.sheet import TOTAL_LABELS, Cell, Sheet
from xlpricing.writer.texts import MOST_IN_A_CELL, cut, printable, shortened

_LONGEST_SHEET_NAME = 31
_MOST_CELLS_IN_MEMORY = 100_000


def _stored(value: Any) -> Any:
    if is_error(value):
        return error_code(value) or "#N/A"
    if isinstance(value, str):
        return shortened(printable(value), MOST_IN_A_CELL)
    return 0 if value is None else plain(value)


def _alignments(sheet: Sheet, places: list[tuple[int, int]]) -> list[str]:
    """Text stands left and numbers right, and a heading or a blank stands as the cells under it do."""
    cells, found = sheet.cells, list[str]()
    under: dict[int, tuple[int, str]] = {}  # For each column, the last row seen and how what follows it stands
    for place in reversed(places):
        (row, column), cell = place, cells[place]
        if not column:
            found.append("left")
            continue
        value = cell.value
        if cell.role in ("header", "numbering") or (
            (value is None or (isinstance(value, str) and not value)) and not cell.spans
        ):
            next_row, side = under.get(column, (0, "right"))
            side = side if next_row == row + 1 else "right"
        elif not isinstance(value, str) or not value or is_error(value) or place in sheet.set_right:
            side = "right"
        else:
            is_field = column == 1 and (note := cells.get((row, 2))) is not None and note.spans
            side = "right" if is_field or cell.role == "printed" else "indented"
        under[column] = row, side
        if cell.spans:
            side = "indented"
        elif cell.across > 1:
            side = "center"
        elif cell.role == "typed heading":
            side = "right"
        found.append(side)
    return found[::-1]


def tab_name(name: str, others: Iterable[str]) -> str:
    """A name that may have come from a user, made legal and unlike the others."""
    stem = " ".join(re.sub(r"[\[\]:*?/\\'\"!\x00-\x1f]", " ", printable(name)).split()) or "Line"
    taken = {other.lower() for other in others} | {"history"}
    endings = (f" {number}" if number > 1 else "" for number in range(1, len(taken) + 2))
    options = (cut(stem, _LONGEST_SHEET_NAME - len(ending)).rstrip() + ending for ending in endings)
    return next(option for option in options if option.lower() not in taken)


class Binding(NamedTuple):
    """The tabs that are written for a book's sheets, where the cells have moved, and any further names."""

    tabs: list[Sheet]
    moves: Moves
    names: dict[str, Ref]


class Book:
    def __init__(self, title: str, filed_by: str | None = None) -> None:
        """A book that is filed has its filer's name in the footer, and numbers on its tables' columns."""
        self.title, self.is_filed = title, filed_by is not None
        self.footer = "xlpricing" if filed_by is None else filed_by
        self.sheets: list[Sheet] = []
        self.names: dict[str, Ref] = {}
        self.bind: Callable[[], Binding] | None = None  # Without one, each sheet is a tab.

    def sheet(self, name: str, title: str, subtitle: Any = "") -> Sheet:
        """A new last sheet. A name that came from a user is made legal and unique."""
        self.sheets.append(
            Sheet(tab_name(name, (each.name for each in self.sheets)), title, subtitle, self.is_filed)
        )
        return self.sheets[-1]

    def name(self, name: str, ref: Ref, scope: Sheet | None = None) -> Ref:
        """Define a name, and return a reference that is written as that name."""
        self.names[f"{quoted_sheet(scope.name)}!{name}" if scope else name] = ref
        return ref.called(name, scope.name if scope else None)

    def sheet_of(self, name: str) -> Sheet:
        """The sheet that holds a name of the whole book."""
        return next(sheet for sheet in self.sheets if sheet.name == self.names[name].sheet)

    @property
    def calls_us(self) -> bool:
        return any(cell.calls_us for sheet in self.sheets for cell in sheet.cells.values())

    def _forget_parts(self) -> None:
        for sheet in self.sheets:
            for cell in sheet.cells.values():
                if isinstance(cell.content, Computed):
                    cell.content.forget_parts()

    def _emptied_into(self, tabs: list[Sheet]) -> Iterator[Sheet]:
        """Each tab in turn, whose cells are freed once it is written. So every value is worked out first."""
        for tab in tabs:
            for cell in tab.cells.values():
                _ = cell.value
        for tab in tabs:
            tab.cells = dict(tab.cells)
        for sheet in set(self.sheets).difference(tabs):
            sheet.cells.clear()
            sheet.fields, sheet.tables = [], []
        self.bind = None
        if sum(len(tab.cells) for tab in tabs) > _MOST_CELLS_IN_MEMORY:
            gc.collect()  # What wrote the sheets, unless the caller still holds it
        for tab in tabs:
            yield tab
            tab.cells.clear()
            tab.fields, tab.tables = [], []

    @contextmanager
    def _workbook(self, buffer: io.BytesIO) -> Iterator[Any]:
        """The parts of a large one wait in a private folder until they are packed."""
        is_large = sum(len(sheet.cells) for sheet in self.sheets) > _MOST_CELLS_IN_MEMORY
        with (
            tempfile.TemporaryDirectory() if is_large else nullcontext() as folder,
            xlsxwriter.Workbook(buffer, {"in_memory": not is_large, "tmpdir": folder}) as workbook,
        ):
            yield workbook

    @making_a_book()
    def to_bytes(self, vba_project: bytes | None = None, *, keep: bool = True) -> bytes:
        """Without ``keep``, the book is emptied as it is written, which saves a large one much memory."""
        buffer = io.BytesIO()
        if not keep:
            self._forget_parts()
        with self._workbook(buffer) as workbook, np.errstate(all="ignore"):
            workbook.set_properties(
                {"title": self.title, "author": "xlpricing", "created": datetime.datetime(2026, 1, 1)}
            )
            if self.calls_us and not vba_project:
                workbook.set_custom_property("xlpricing", "bind")  # The add-in binds such a workbook as it opens.
            style = cache(lambda *key: workbook.add_format(styles.properties(*key)))
            tabs, moves, names = self.bind() if self.bind else Binding(self.sheets, Moves(), {})
            for tab in tabs if keep else self._emptied_into(tabs):
                _write_sheet(workbook, tab, style, self.footer, moves)
            for name, ref in (self.names | names).items():
                workbook.define_name(name, "=" + moves.ref(ref).address)
            if vba_project:
                workbook.add_vba_project(io.BytesIO(vba_project), is_stream=True)
        return buffer.getvalue()


def _write_sheet(workbook: Any, sheet: Sheet, style: Callable[..., Any], footer: str, moves: Moves) -> None:
    sheet, layout = as_printed(sheet)
    for listed in ("choices", "verdicts", "growing", "formats_by_label"):
        setattr(sheet, listed, moves.within(getattr(sheet, listed)))
    target = workbook.add_worksheet(sheet.name)
    for column, width in enumerate(layout.widths):
        target.set_column(column, column, width)
    for row, height in enumerate(layout.heights):
        if sheet.visible or height != styles.LINE_PIXELS + 1:
            target.set_row_pixels(row, height or styles.LINE_PIXELS + 1, None, {"hidden": not height})
    places = sorted(sheet.cells)
    for (row, column), side in zip(places, _alignments(sheet, places)):
        cell = sheet.cells[row, column]
        look = style(cell.role, cell.format, side, sheet.rules_headings)
        if cell.spans and column < layout.across - 1 and not cell.calls_us:  # An array cannot be merged.
            target.merge_range(row, column, row, layout.across - 1, "", look)
        elif cell.across > 1:
            target.merge_range(row, column, row, column + cell.across - 1, "", look)
        _write_cell(target, sheet.name, row, column, cell, look, moves)
    for row, chart in sheet.charts.items():
        drawn = charts.build(
            workbook,
            moves.within(chart),
            min(layout.pixels - 10, 900),
            sum(layout.heights[row : row + chart.rows]),
        )
        target.insert_chart(row, 0, drawn, {"x_offset": 2, "y_offset": 5})
    for ref, options in sheet.choices:
        source = f"={options.address}" if isinstance(options, Ref) else list(options)
        target.data_validation(*ref.corners, {"validate": "list", "source": source})
    _colour_verdicts(workbook, target, sheet)
    _mark_totals(workbook, target, sheet)
    _format_by_label(workbook, target, sheet)
    target.hide_gridlines(2)
    target.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    if sheet.visible:  # LibreOffice prints even a hidden sheet with a print area.
        _set_up_pages(target, sheet, layout, footer)
    else:
        target.hide()


def _colour_verdicts(workbook: Any, target: Any, sheet: Sheet) -> None:
    for ref in [*sheet.verdicts, *(sheet.ref(row, 0) for row in sorted(sheet.verdict_rows))]:
        first = ref[0, 0].on(sheet.name)[1:]
        good = f'IFERROR(OR(LEFT({first},4)="PASS",LEFT({first},2)="OK"),FALSE)'
        for test, colour in ((good, styles.GREEN), (f"NOT({good})", styles.RED)):
            look = workbook.add_format({"font_color": colour, "bold": True})
            target.conditional_format(*ref.corners, {"type": "formula", "criteria": f"={test}", "format": look})


def _mark_totals(workbook: Any, target: Any, sheet: Sheet) -> None:
    for body in sheet.growing:
        tests = ",".join(f'$A{body.rows[0] + 1}="{label}"' for label in TOTAL_LABELS)
        look = workbook.add_format(styles.ROLES["total"])
        target.conditional_format(*body.corners, {"type": "formula", "criteria": f"=OR({tests})", "format": look})


def _format_by_label(workbook: Any, target: Any, sheet: Sheet) -> None:
    for figures, formats in sheet.formats_by_label:
        for start, style in formats.items():
            test = f"=LEFT($A{figures.rows[0] + 1},{len(start)})={literal(start)}"
            look = workbook.add_format({"num_format": style})
            target.conditional_format(*figures.corners, {"type": "formula", "criteria": test, "format": look})


def _set_up_pages(target: Any, sheet: Sheet, layout: Layout, footer: str) -> None:
    last = len(layout.widths) - 1
    target.set_paper(1)
    target.set_margins(0.5, 0.5, 0.6, 0.8)
    if layout.landscape:
        target.set_landscape()
    if sheet.is_open_ended:
        target.fit_to_pages(1, 0)
    elif layout.across > last and not layout.shrunk:
        target.fit_to_pages(1, 0 if layout.breaks else 1)
    else:
        target.set_print_scale(round(100 * layout.scale))
    if layout.across <= last and not sheet.is_open_ended:  # Too wide to read on one page
        target.repeat_columns(0)
    if not sheet.is_open_ended:
        target.print_area(0, 0, (sheet.printed_rows or len(layout.heights)) - 1, last)
    if len(sheet.starts) < 2:
        target.repeat_rows(*sheet.repeated)
    target.set_h_pagebreaks([] if sheet.is_open_ended else layout.breaks)
    size = f"&{math.ceil(8.2 / layout.scale)}"  # A footer shrinks with its page.
    filer = shortened(" ".join(printable(footer).split()), 80)
    target.set_footer(f"&L{size} {filer.replace('&', '&&')}&C{size}&A&R{size}Page &P of &N")


def _write_cell(target: Any, sheet: str, row: int, column: int, cell: Cell, look: Any, moves: Moves) -> None:
    """Only a Formula is ever written as one, so a user's text stays text."""
    if isinstance(formula := cell.content, Formula):
        text, value = moves.text(formula, sheet), _stored(cell.value)
        if cell.spill is None and not formula.calls_us:
            target.write_formula(row, column, text, look, value)
        else:  # A plain call would open as =@NAME(...), which keeps one cell.
            corners = (row, column) * 2 if cell.spill is None else moves.ref(cell.spill).corners
            target.write_dynamic_array_formula(*corners, text, look, value)
    elif cell.link:
        title = moves.area(Area.at(cell.link, "A1"))
        text = title.sheet if cell.content == cell.link else cell.content
        target.write_url(row, column, f"internal:{quoted_sheet(title.sheet)}!{title.address}", look, text)
    elif cell.content is None or cell.content == "":
        target.write_blank(row, column, None, look)
    elif isinstance(cell.content, str):
        target.write_string(row, column, cell.content, look)
    elif isinstance(cell.content, bool):
        target.write_boolean(row, column, cell.content, look)
    else:
        target.write_number(row, column, float(cell.content), look)
