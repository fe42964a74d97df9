"""Keeping a loaded workbook right: omitted arguments, tables that fit their ranges, and reasons for errors."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from . import link

_FORMULAS, _ANY_CONTENT, _ERROR_RESULT = 16, 1 | 2 | 4 | 16, 4
_PROBE_COLUMN = 1023
_EXPECTED = "expected_errors"
_MOST_EXPLAINED = 2000
_WHY = re.compile(r'(XLP_WHY\(IFERROR\()([^;()]+);"#N/A"')
_NATIVE_REASONS = {
    "#NAME?": "the formula has a name or function that LibreOffice does not know",
    "#DIV/0!": "a division by zero, here or in a cell that it uses",
    "Err:522": "a circular reference",
    "Err:523": "a circular reference",
}


def address(cells: Any) -> str:
    """Such as ``Inputs!B2`` or ``Inputs!B2:C4``."""
    return f"{cells.Spreadsheet.Name}!{cells.AbsoluteName.rpartition('.')[2].replace('$', '')}"


@dataclass
class Formula:
    """A formula and the cells that hold its result: one, or an array's."""

    cells: Any
    text: str
    is_array: bool

    @property
    def shape(self) -> tuple[int, int]:
        return self.cells.Rows.Count, self.cells.Columns.Count

    @property
    def first(self) -> Any:
        return self.cells.getCellByPosition(0, 0)

    def enter(self, text: str) -> None:
        self.cells.setArrayFormula(text) if self.is_array else self.first.setFormula(text)
        self.text = text

    def probe(self) -> tuple[tuple[int, int], list[Any]]:
        """Run the formula again in a far cell, for the shape of its result and for what our functions returned."""
        sheet = self.cells.Spreadsheet
        spare = sheet.getCellRangeByPosition(
            _PROBE_COLUMN, sheet.Rows.Count - 1, _PROBE_COLUMN, sheet.Rows.Count - 1
        )
        link.recordings.append([])
        try:
            spare.setArrayFormula(f"=XLPSHAPE(ISERROR({self.text[1:]}))")
            measured = re.fullmatch(r"(\d+) (\d+)", spare.getCellByPosition(0, 0).String)
        finally:
            results = link.recordings.pop()
            spare.clearContents(_ANY_CONTENT)
        return ((int(measured[1]), int(measured[2])) if measured else self.shape), results


def formulas_in(ranges: Any) -> Iterator[Formula]:
    seen = set()
    for area in [ranges.getByIndex(index) for index in range(ranges.Count)]:
        for row, texts in enumerate(area.FormulaArray):
            for column, text in enumerate(texts):
                cell = area.getCellRangeByPosition(column, row, column, row)
                if text.startswith("="):
                    yield Formula(cell, text, False)
                elif text.startswith("{="):
                    cursor = cell.Spreadsheet.createCursorByRange(cell)
                    cursor.collapseToCurrentArray()
                    if cursor.AbsoluteName not in seen:
                        seen.add(cursor.AbsoluteName)
                        yield Formula(cursor, text[1:-1], True)


class Document:
    def __init__(self, model: Any) -> None:
        self.model = model

    def _formulas(self) -> list[Formula]:
        return [each for sheet in self.model.Sheets for each in formulas_in(sheet.queryContentCells(_FORMULAS))]

    def rewrite(self, cells: Any = None) -> None:
        """Give omitted arguments their defaults, in some cells or in all."""
        formulas = self._formulas() if cells is None else list(formulas_in(cells.queryContentCells(_FORMULAS)))
        for formula, text in zip(formulas, link.ask("rewrite", [formula.text for formula in formulas])):
            if text != formula.text:
                formula.enter(text)

    def _resize(self, formula: Formula, rows: int, columns: int) -> str | None:
        """Store the formula over the range that its result needs, or say what prevents that."""
        sheet, start = formula.cells.Spreadsheet, formula.cells.RangeAddress
        top, left = start.StartRow, start.StartColumn
        need = f"the result needs {rows} rows by {columns} columns"
        if top + rows > sheet.Rows.Count or left + columns > sheet.Columns.Count:
            return f"{need}, which runs off the sheet"
        wanted = sheet.getCellRangeByPosition(left, top, left + columns - 1, top + rows - 1)
        taken = wanted.queryContentCells(_ANY_CONTENT)
        taken.removeRangeAddress(wanted.queryIntersection(start).RangeAddresses[0])
        if taken.Count:
            return f"{need}, but {address(taken.getByIndex(0))} is in the way"
        formula.cells.clearContents(_ANY_CONTENT)
        if rows * columns == 1:
            wanted.getCellByPosition(0, 0).setFormula(formula.text)
        else:
            wanted.setArrayFormula(formula.text)
        if not formula.first.Formula:
            formula.enter(formula.text)
            return f"{need}, but merged cells are in the way"
        for name in self.model.NamedRanges:
            if (
                name.Name.startswith(link.job()["spill_name"])
                and name.ReferredCells.AbsoluteName == formula.cells.AbsoluteName
            ):
                name.setContent(wanted.AbsoluteName)
        return None

    def _table_words(self) -> list[str]:
        """The functions that return tables, and the defined names that call them."""
        owners = [self.model, *self.model.Sheets]
        names = [name for owner in owners for name in owner.NamedRanges]
        words = list(link.table_functions)
        return words + [name.Name.upper() for name in names if any(word in name.Content.upper() for word in words)]

    def fit_tables(self) -> dict[str, str]:
        """Calc does not spill, so each table's range is fitted to its result. Returns those that cannot be."""
        misfits: dict[str, str] = {}
        for _ in range(20):  # A table that changes size may change another.
            self.model.calculate()  # A formula that has just been typed has not called us yet.
            misfits, resized, words = {}, False, self._table_words()
            for formula in self._formulas():
                if not any(word in formula.text.upper() for word in words):
                    continue
                shape, results = formula.probe()
                if shape == formula.shape or (shape == (1, 1) and formula.first.getError()):
                    continue
                if formula.is_array or any(isinstance(result, list) for result in results):
                    if problem := self._resize(formula, *shape):
                        misfits[address(formula.first)] = f"#SPILL! {problem}"
                    resized = resized or not problem
            if not resized:
                break
        return misfits

    def _reasons(self, formula: Formula, explain: bool) -> Iterator[tuple[Any, str]]:
        results = formula.probe()[1] if explain else []
        table = results[-1] if results and isinstance(results[-1], list) else []
        fits = bool(table) and (len(table), len(table[0])) == formula.shape
        cells_returned = [
            cell for each in results for row in (each if isinstance(each, list) else [[each]]) for cell in row
        ]
        texts = [cell for cell in cells_returned if link.is_error(cell)]

        def reason(cell: Any) -> str:
            own = (text for text in texts if text.startswith(cell.String))
            return next(
                own,
                f"{cell.String}"
                f" {_NATIVE_REASONS.get(cell.String, 'an error in its formula, or in a cell that it uses')}",
            )

        rows, columns = formula.shape
        failing = [
            (row, column, formula.cells.getCellByPosition(column, row))
            for row in range(rows)
            for column in range(columns)
        ]
        failing = [each for each in failing if each[2].getError()]
        if len(failing) == rows * columns and not fits:
            yield formula.cells, reason(formula.first)
            return
        for row, column, cell in failing:
            yield cell, table[row][column] if fits and link.is_error(table[row][column]) else reason(cell)

    def failures(self) -> dict[str, str]:
        """Each cell that shows an error, with its reason. XLP_WHY is then given the reasons that it asks for."""
        failing = [
            each for sheet in self.model.Sheets for each in formulas_in(sheet.queryFormulaCells(_ERROR_RESULT))
        ]
        found = [
            pair
            for count, formula in enumerate(failing)
            for pair in self._reasons(formula, count < _MOST_EXPLAINED)
        ]
        for formula in self._formulas() if found else []:
            if _WHY.search(formula.text):
                formula.enter(_WHY.sub(partial(self._answer, formula, found), formula.text))
        return {address(cells): reason for cells, reason in found if not self._is_expected(cells)}

    def _is_expected(self, cells: Any) -> bool:
        """Whether cells are in the range named expected_errors, as the self-test's deliberate ones are."""
        names = self.model.NamedRanges
        expected = names.getByName(_EXPECTED).ReferredCells if names.hasByName(_EXPECTED) else None
        return expected is not None and bool(cells.queryIntersection(expected.RangeAddress).Count)

    def _answer(self, asker: Formula, found: list[tuple[Any, str]], match: re.Match[str]) -> str:
        try:
            asked = asker.cells.Spreadsheet.getCellRangeByName(match[2]).RangeAddress
        except Exception:  # Not a plain reference. UNO's exceptions have no class to import here.
            return match[0]
        reasons = (reason for cells, reason in found if cells.queryIntersection(asked).Count)
        return '{}{};"{}"'.format(match[1], match[2], next(reasons, "#N/A").replace('"', '""'))
