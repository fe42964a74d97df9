"""The CAS Schedule P database: a row for each company, line, accident year and lag.

The CAS publishes a file for each line. Its first edition marks the amounts' headings with the line's part of
Schedule P, as in CumPaidLoss_D, and the second has the line only in the file's name. Merged copies add LOB.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.collector import without_collecting
from xlpricing.core.errors import PricingError, UserError, quoted
from xlpricing.core.tables import Array, first_true
from xlpricing.estimation.schedule_p import LineData
from xlpricing.files.any_file import read_sheets
from xlpricing.reading.blocks.amounts import refuse_mixed_writing
from xlpricing.reading.grid import Grid

_COLUMNS = {
    "code": ("GRCODE",),
    "year": ("AccidentYear",),
    "lag": ("DevelopmentLag",),
    "incurred": ("IncurLoss", "IncurredLosses"),
    "paid": ("CumPaidLoss",),
    "premium": ("EarnedPremNet",),
    "line": ("LOB",),
    "name": ("GRNAME",),
}
_AMOUNTS = ("paid", "incurred", "premium")
_PARTS = {"b": "ppauto", "c": "comauto", "d": "wkcomp", "f2": "medmal", "h1": "othliab", "r1": "prodliab"}
_MOST_YEARS = 200


def _text(cell: Any) -> str:
    return "" if cell is None else " ".join(unicodedata.normalize("NFKC", str(cell)).split())


def _letters(cell: Any) -> str:
    return re.sub("[^a-z0-9]", "", str(cell).lower())


@dataclass(frozen=True)
class _Table:
    """``rows`` have their numbers in the file. ``line`` serves where no column gives it."""

    place: str
    line: str
    columns: dict[str, int]
    rows: list[tuple[int, list[Any]]]

    def cells(self, key: str) -> list[Any]:
        index = self.columns.get(key)
        return [None if index is None else cells[index] for _, cells in self.rows]

    def refuse(self, wrong: Any, key: str, problem: str) -> None:
        if (index := first_true(wrong)) is not None:
            number, cells = self.rows[index]
            cell = cells[self.columns[key]]
            shown = "blank" if cell is None else quoted(f"{cell:.15g}" if isinstance(cell, float) else str(cell))
            raise UserError(f"{self.place}, row {number}: {_COLUMNS[key][0]} is {shown}, {problem}.")

    def numbers(self, key: str) -> Array:
        grid = Grid.of([[*self.cells(key), 0.0]], key)[:, :-1]  # The zero keeps trailing blanks from being cut.
        self.refuse(grid.words[0] | (np.abs(grid.numbers[0]) > limits.MAGNITUDE), key, "not a usable number")
        try:
            refuse_mixed_writing(_COLUMNS[key][0], grid, grid.numbers)
        except PricingError as error:
            raise UserError(f"{self.place}: {error}.") from error
        return grid.numbers[0]

    def lags(self) -> Array:
        """In years from 1, from years that start at 1 or at 0, or from months."""
        lag = self.numbers("lag")
        self.refuse((lag != np.round(lag)) | (lag < 0), "lag", "not a whole number of years or months")
        if lag.min() >= 3 and not (lag % 3).any():
            self.refuse(lag % 12 != 0, "lag", "but lags in months must be at year ends: 12, 24, 36")
            lag = lag / 12
        elif (lag == 0).sum() >= (lag == 1).sum() > 0:
            lag = lag + 1
        self.refuse((lag < 1) | (lag > _MOST_YEARS), "lag", "not a whole number of years from 1")
        return lag

    def fields(self) -> dict[str, Any]:
        code, year = self.numbers("code"), self.numbers("year")
        self.refuse(code != np.round(code), "code", "not a whole number")
        far = np.abs(year - np.nanmedian(year)) > _MOST_YEARS / 2
        self.refuse((year != np.round(year)) | far, "year", "not a year near the others")
        cells = self.cells("line") if "line" in self.columns else [self.line] * len(code)
        spellings = {cell: _text(cell).lower().rstrip(".") for cell in set(cells)}
        lines = np.array([spellings[cell] for cell in cells])
        self.refuse(lines == "", "line", "but each row needs its line")
        names = np.array(self.cells("name"), object)
        found = {"code": code, "year": year, "lag": self.lags(), "line": lines, "name": names}
        return found | {key: self.numbers(key) for key in _AMOUNTS}


def _columns_by_part(header: list[Any]) -> dict[str, dict[str, int]]:
    """Where each column is, for each part of Schedule P that the headings name. The part may be ""."""
    parts: dict[str, dict[str, int]] = {}
    for index, heading in reversed(list(enumerate(map(_letters, header)))):
        for key, names in _COLUMNS.items():
            suffix = "([a-t][12]?)?" if key in _AMOUNTS else "()"
            if match := re.fullmatch(f"(?:{'|'.join(names).lower()}){suffix}", heading):
                parts.setdefault(match[1] or "", {})[key] = index
    shared = parts.pop("")
    if shared.keys() >= set(_AMOUNTS) or not parts:
        return {"": shared}
    return {part: shared | own for part, own in parts.items()}


def _line_named(part: str, *names: str) -> str:
    """The CAS's name for a line, from its part or else from the name of its sheet or file."""
    if part:
        return _PARTS.get(part, f"part {part}")
    return next((line for name in names for line in _PARTS.values() if line in _letters(name)), names[0])


def _is_data(cells: list[Any], header: list[Any]) -> bool:
    return (
        cells[: len(header)] != header and sum(bool(str(cell).strip()) for cell in cells if cell is not None) > 2
    )


def _sheet_tables(place: str, names: tuple[str, ...], rows: list[list[Any]], top: int) -> Iterator[_Table]:
    """The tables under the headings in row ``top``. Titles, notes and empty rows are skipped."""
    header, parts = rows[top], _columns_by_part(rows[top])
    for part, columns in parts.items():
        if lacking := [key for key in _COLUMNS if key not in (*columns, "name", "line")]:
            raise UserError(f"{place}: row {top + 1} has no column headed {' or '.join(_COLUMNS[lacking[0]])}.")
        width, code = max(columns.values()) + 1, columns["code"]
        padded = (
            (number, cells if len(cells) >= width else cells + [None] * width)
            for number, cells in enumerate(rows[top + 1 :], top + 2)
        )
        data = [
            (number, cells)
            for number, cells in padded
            if (type(cells[code]) is float or _is_data(cells, header))
            and (len(parts) == 1 or any(cells[columns[key]] is not None for key in _AMOUNTS))
        ]
        if data:
            yield _Table(place, _line_named(part, *names), columns, data)


def _tables(path: Path) -> list[_Table]:
    """Every sheet's. A sheet that lacks a column, such as a list of companies, matters only if it is alone."""
    sheets, problems = read_sheets(path), []
    tables: list[_Table] = []
    for sheet, rows in sheets.items():
        top = next((top for top, row in enumerate(rows[:100]) if "grcode" in map(_letters, row)), None)
        if top is None:
            continue
        place, names = (
            (f'{path}, sheet "{sheet}"', (sheet,)) if len(sheets) > 1 else (str(path), (path.stem, sheet))
        )
        try:
            tables += _sheet_tables(place, (*names, path.stem), rows, top)
        except UserError as error:
            if "accidentyear" in map(_letters, rows[top]) and "developmentlag" in map(_letters, rows[top]):
                raise
            problems.append(str(error))
        else:
            problems.append(f"{place} has headings but no rows.")
    if not tables:
        absent = f"{path} has no heading GRCODE, so it is not in the layout of the CAS Schedule P database."
        raise UserError([*problems, absent][0])
    return tables


def _line_data(line: str, fields: dict[str, Any]) -> tuple[LineData, Any]:
    """One line's triangles from its rows, and whether each row repeats an earlier one."""
    year, lag = fields["year"].astype(int), fields["lag"].astype(int)
    codes, first, company = np.unique(fields["code"], return_index=True, return_inverse=True)
    shape = (len(codes), int(np.ptp(year)) + 1, int(lag.max()))
    if np.prod(shape, dtype=float) > 5 * limits.RANGE_CELLS or shape[1] > _MOST_YEARS + 1:
        raise UserError(f"{line} has too many companies, years and lags together.")
    place = (company, year - year.min(), lag - 1)
    repeated = np.ones(len(year), bool)
    repeated[np.unique(np.ravel_multi_index(place, shape), return_index=True)[1]] = False
    cubes = {key: np.full(shape, np.nan) for key in _AMOUNTS}
    for key, cube in cubes.items():
        cube[place] = fields[key]
    names = [_text(name) for name in fields["name"][first]]
    return LineData(
        codes, names, year.min() + np.arange(shape[1]), cubes["paid"], cubes["incurred"], cubes["premium"]
    ), repeated


@without_collecting()
def read_schedule_p(paths: Sequence[Path]) -> dict[str, LineData]:
    """Each line's triangles, from all the files together. A blank amount is unknown."""
    tables = [table for path in paths for table in _tables(path)]
    each = [table.fields() for table in tables]
    fields = {key: np.concatenate([own[key] for own in each]) for key in each[0]}
    data, repeated = {}, np.zeros(len(fields["line"]), bool)
    for line in np.unique(fields["line"]).tolist():
        own = fields["line"] == line
        data[line], repeated[own] = _line_data(line, {key: values[own] for key, values in fields.items()})
    where = "an earlier row" if len(tables) == 1 else "an earlier row, sheet or file"
    for table, wrong in zip(tables, np.split(repeated, np.cumsum([len(table.rows) for table in tables]))):
        table.refuse(wrong, "code", f"whose line, accident year and lag stand in {where} too")
    return data
