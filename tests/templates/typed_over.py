"""A template that is typed over and calculates itself again, without a spreadsheet.

    book = TypedOver(build_template("quickstart"))
    book.type("payout", [0.5, 0.3, 0.2])  # A name, a Ref or "Sheet!B5:C9". The rest of the range is cleared.
    book.type(book.under("Inputs", "Line", columns=3), [["Auto", 100, 0.1], ["Home", 50, 0.2]])
    assert book.failures() == {}
    assert book.beside("Pricing", "ICAPM_UPM") == approx(...)

A table grows and shrinks as it does in Excel, and gives #SPILL! if a cell is in its way. ``to_bytes`` is the
workbook as it now stands, for ``xlpricing calc`` or for a look at its pages.
"""

from collections import defaultdict
from dataclasses import fields

from openpyxl.utils import range_boundaries

from xlpricing.writer import Formula, Ref
from xlpricing.writer.formula import UNKNOWN, is_error, plain
from xlpricing.writer.sheet import Cell


class _Corner(Cell):
    """The first cell of a table. It keeps its value until the table is written out again."""

    stored = None

    @property
    def value(self):
        return self.stored if self.spill else super().value


class TypedOver:
    def __init__(self, book):
        self.book, self.sheets = book, {sheet.name: sheet for sheet in book.sheets}
        self._users, self._is_settled = defaultdict(list), True
        for sheet, place, cell in self._cells():
            if cell.spill or cell.calls_us:
                sheet.cells[place] = _Corner(*(getattr(cell, each.name) for each in fields(cell) if each.init))
                sheet.cells[place].stored = cell.value if cell.spill else None
        pending = [cell.content for _, _, cell in self._cells() if isinstance(cell.content, Formula)]
        seen = set(pending)
        while pending:
            formula = pending.pop()
            for place in formula.places if isinstance(formula, Ref) else ():
                self._users[formula.sheet, place].append(formula)
            for part in formula.needs():
                self._users[part].append(formula)
                if part not in seen:
                    seen.add(part)
                    pending.append(part)

    def ref(self, where):
        if isinstance(where, Ref):
            return self.sheets[where.sheet].ref(*where.corners[:2], len(where.rows), len(where.columns))
        if where in self.book.names:
            return self.ref(self.book.names[where])
        sheet, _, area = where.rpartition("!")
        left, top, right, bottom = range_boundaries(area)
        return self.sheets[sheet].ref(top - 1, left - 1, bottom - top + 1, right - left + 1)

    def find(self, sheet, label, nth=0):
        """The cell that shows a label, or the ``nth`` such cell in reading order."""
        self._settle()
        cells = sorted(self.sheets[sheet].cells.items())
        found = [place for place, cell in cells if isinstance(cell.value, str) and cell.value == label]
        assert len(found) > nth, f"{sheet} has {len(found)} of {label!r}"
        return self.sheets[sheet].ref(*found[nth])

    def right_of(self, sheet, label, rows=1, columns=1, nth=0):
        row, column = self.find(sheet, label, nth).places[0]
        return self.sheets[sheet].ref(row, column + 1, rows, columns)

    def under(self, sheet, heading, rows=0, columns=1, nth=0):
        """The cells under a heading. Without ``rows``, as far down as the first column has cells, even empty."""
        (top, column), cells = self.find(sheet, heading, nth).places[0], self.sheets[sheet].cells
        end = top + 1
        while (end, column) in cells and not cells[end, column].spans:
            end += 1
        return self.sheets[sheet].ref(top + 1, column, rows or end - top - 1, columns)

    def beside(self, sheet, label, nth=0):
        """The value at the right of a label."""
        return self[self.right_of(sheet, label, nth=nth)]

    def table(self, sheet, corner, nth=0):
        """All that the formula gives whose first cell shows ``corner``."""
        return plain(self.find(sheet, corner, nth).first.content.value)

    def __getitem__(self, where):
        self._settle()
        return plain(self.ref(where).value)

    def type(self, where, values):
        """One value, a list for a row or a column, or a list of rows."""
        ref = self.ref(where)
        rows = list(values) if isinstance(values, list | tuple) else [values]
        if not (rows and isinstance(rows[0], list | tuple)):
            rows = [[each] for each in rows] if len(ref.rows) > 1 else [rows]
        typed = {
            (row, column): value
            for row, cells in enumerate(rows, ref.rows[0])
            for column, value in enumerate(cells, ref.columns[0])
        }
        assert typed.keys() <= set(ref.places), f"{ref.address} has no room for all that is typed"
        for place in ref.places:
            cell = self.sheets[ref.sheet].cells.setdefault(place, Cell(None))
            cell.content, cell.spill = typed.get(place), None
            self._forget(ref.sheet, place)
        self._is_settled = False

    def failures(self):
        """Each cell that shows an error, with its reason."""
        self._settle()
        return {
            sheet.ref(*place).address.replace("$", ""): str(cell.value)
            for sheet, place, cell in self._cells()
            if is_error(cell.value)
        }

    def to_bytes(self):
        self._settle()
        return self.book.to_bytes()

    def _cells(self):
        return [(sheet, *each) for sheet in self.book.sheets for each in sheet.cells.items()]

    def _forget(self, sheet, place):
        pending, seen = [(sheet, place)], set()
        while pending:
            for user in self._users[pending.pop()]:
                if user not in seen:
                    seen.add(user.stored_as(UNKNOWN))
                    pending.append(user)

    def _settle(self):
        """One table may feed another, so they are written out until none changes."""
        while not self._is_settled:
            tables = [(sheet, place) for sheet, place, cell in self._cells() if cell.spill or cell.calls_us]
            self._is_settled = not sum(self._spill(*each) for each in tables)

    def _spill(self, sheet, corner):
        """Returns whether a cell changed."""
        first = sheet.cells[corner]
        result = plain(first.content.value)
        if first.spill is None and not isinstance(result, list):
            return False
        rows = result if isinstance(result, list) else [[result]]
        before, now = first.spill or sheet.ref(*corner), sheet.ref(*corner, len(rows), len(rows[0]))
        added = (sheet.cells.get(place) for place in set(now.places) - set(before.places))
        if any(cell and (cell.content is not None or cell.spans) for cell in added):
            rows, now = [[f"#SPILL! It needs {len(rows)} rows and {len(rows[0])} columns"]], sheet.ref(*corner)
        values = dict.fromkeys(before.places) | dict(zip(now.places, (each for row in rows for each in row)))
        stored, first.spill, changed = first.stored, now, False
        for place, value in values.items():
            cell = sheet.cells.setdefault(place, Cell(None))
            if repr(value) == repr(stored if cell is first else cell.content):
                continue
            if cell is first:
                cell.stored = value
            else:
                cell.content = value
            self._forget(sheet.name, place)
            changed = True
        return changed
