"""The layout of the CAS Schedule P database: a row for each company, line, accident year and lag."""

import re
import unicodedata
from pathlib import Path
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import UserError, quoted
from xlpricing.core.tables import building_rows, where_true
from xlpricing.estimation.schedule_p import LineData
from xlpricing.files.sheets import read_sheets
from xlpricing.reading.grid import Grid

# What each column is headed. The newer edition renamed IncurLoss; its other renamed column is not used.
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
_MOST_YEARS = 200


def _text(cell: Any) -> str:
    return "" if cell is None else " ".join(unicodedata.normalize("NFKC", str(cell)).split())


def _letters(cell: Any) -> str:
    return re.sub("[^a-z0-9]", "", str(cell).lower())


def _find_table(path: Path) -> tuple[dict[str, int], list[tuple[int, list[Any]]]]:
    """Where each column is, and the data's rows with their numbers. Titles, notes and empty rows are skipped."""
    for rows in read_sheets(path).values():
        for top, row in enumerate(rows[:100]):
            headings = [_letters(cell) for cell in row]
            if "grcode" not in headings:
                continue
            found = {
                key: headings.index(_letters(name))
                for key, names in _COLUMNS.items()
                for name in names
                if _letters(name) in headings
            }
            for key in _COLUMNS.keys() - found.keys() - {"name"}:
                raise UserError(f"{path}: row {top + 1} has no column headed {' or '.join(_COLUMNS[key])}.")
            width, code = max(found.values()) + 1, found["code"]
            padded = (
                (number, cells if len(cells) >= width else cells + [None] * width)
                for number, cells in enumerate(rows[top + 1 :], top + 2)
            )
            return found, [
                (number, cells) for number, cells in padded if type(cells[code]) is float or _is_data(cells, row)
            ]
    raise UserError(f"{path} has no heading GRCODE, so it is not in the layout of the CAS Schedule P database.")


def _is_data(cells: list[Any], header: list[Any]) -> bool:
    return (
        cells[: len(header)] != header and sum(bool(str(cell).strip()) for cell in cells if cell is not None) > 2
    )


@building_rows()
def read_schedule_p(path: Path) -> dict[str, LineData]:
    """Each line's triangles. A blank amount is unknown."""
    found, rows = _find_table(path)
    if not rows:
        raise UserError(f"{path} has headings but no rows.")

    def refuse(wrong: Any, key: str, problem: str) -> None:
        for index in where_true(wrong)[:1]:
            number, cells = rows[index]
            cell = cells[found[key]]
            shown = "blank" if cell is None else quoted(f"{cell:.15g}" if isinstance(cell, float) else str(cell))
            raise UserError(f"{path}, row {number}: {_COLUMNS[key][0]} is {shown}, {problem}.")

    def column(key: str) -> list[Any]:
        index = found[key]
        return [cells[index] for _, cells in rows]

    def numbers(key: str) -> Any:
        grid = Grid.of([[*column(key), 0.0]], key)[:, :-1]  # The zero keeps trailing blanks from being cut.
        refuse(grid.words[0] | (np.abs(grid.numbers[0]) > limits.MAGNITUDE), key, "not a usable number")
        return grid.numbers[0]

    code, year, lag = (numbers(key) for key in ("code", "year", "lag"))
    refuse(code != np.round(code), "code", "not a whole number")
    refuse(
        (year != np.round(year)) | (np.abs(year - np.nanmedian(year)) > _MOST_YEARS / 2),
        "year",
        "not a year near the others",
    )
    refuse((lag != np.round(lag)) | (lag < 1) | (lag > _MOST_YEARS), "lag", "not a whole number of years from 1")
    amounts = {key: numbers(key) for key in ("paid", "incurred", "premium")}
    names = column("name") if "name" in found else [None] * len(rows)
    spellings = {cell: _text(cell).lower().rstrip(".") for cell in set(column("line"))}
    lines = np.array([spellings[cell] for cell in column("line")])
    refuse(lines == "", "line", "but each row needs its line")

    data = {}
    for line in sorted(set(spellings.values())):
        own = np.flatnonzero(lines == line)
        codes, first, company = np.unique(code[own], return_index=True, return_inverse=True)
        years = np.arange(int(year[own].min()), int(year[own].max()) + 1)
        place = (company, (year[own] - years[0]).astype(int), lag[own].astype(int) - 1)
        shape = (len(codes), len(years), int(lag[own].max()))
        if np.prod(shape) > 5 * limits.RANGE_CELLS:
            raise UserError(f"{path}: {line} has too many companies, years and lags together.")
        repeated = np.ones(len(rows), bool)
        repeated[lines != line] = repeated[
            own[np.unique(np.ravel_multi_index(place, shape), return_index=True)[1]]
        ] = False
        refuse(repeated, "code", "whose line, accident year and lag stand in an earlier row too")
        cubes = {key: np.full(shape, np.nan) for key in amounts}
        for key, cube in cubes.items():
            cube[place] = amounts[key][own]
        data[str(line)] = LineData(codes, [_text(names[own[index]]) for index in first], years, **cubes)
    return data
