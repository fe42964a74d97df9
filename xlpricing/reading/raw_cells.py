"""Cells as a host passes them, turned into numbers and texts. A large range takes the quick ways here."""

import datetime
import math
import struct
from functools import cache, lru_cache, reduce
from numbers import Number
from operator import countOf, iadd
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import within_limit
from xlpricing.core.tables import Array
from xlpricing.reading.text import COM_ERRORS, parse_number

_BLOCK = 2048
_MOST_MIXED = 3  # Blocks: one for headings, and two for totals.


def read_cell(cell: Any) -> tuple[float, str | None]:
    """A cell's number (NaN if it has none) and its text (None if it has none). A blank has neither."""
    if cell is None:
        return math.nan, None
    if isinstance(cell, str):
        text = cell.strip()
        number = parse_number(text)
        return (math.nan if number is None else number), text or None
    if type(cell) is int and 0 <= cell < 1e308:
        return float(cell), None
    if isinstance(cell, bool | np.bool_):
        return math.nan, str(cell).upper()
    if isinstance(cell, int) and cell in COM_ERRORS:
        return math.nan, COM_ERRORS[cell]
    if isinstance(cell, Number) and not isinstance(cell, complex):
        return float(max(min(cell, 1e308), -1e308)) if isinstance(cell, int) else float(cell), None  # type: ignore[arg-type]
    if isinstance(cell, datetime.date):
        return math.nan, cell.isoformat().removesuffix("T00:00:00")
    return math.nan, str(cell)


_read_small = lru_cache(4096)(read_cell)  # A block's names come again in call after call.


def _is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_filled(cell: Any) -> bool:
    return not (math.isnan(cell) if isinstance(cell, float) else _is_blank(cell))


def _used_length(row: Any) -> int:
    length = len(row)
    while length and _is_blank(row[length - 1]):
        length -= 1
    return length


def used_rows(rows: Any, name: str) -> tuple[Any, int, int]:
    """The rows without trailing blank ones, their used width, and the selected width."""
    count, lengths = len(rows), set(map(len, rows))
    selected = max(lengths)
    while count and (rows[count - 1].count(None) == len(rows[count - 1]) or not _used_length(rows[count - 1])):
        count -= 1
    rows = rows[:count] if count < len(rows) else rows
    width = 0
    for row in rows:
        if row.count(None) < len(row):
            width = max(width, _used_length(row))
        if width == selected or count * width > limits.RANGE_CELLS:
            break
    within_limit(count * width, limits.RANGE_CELLS, name, "cells")
    if lengths != {width}:
        rows = [[*row[:width], *[None] * (width - len(row))] for row in rows]
    return rows, width, selected


def mostly_floats(rows: Any) -> tuple[Array, list[slice]] | None:
    """A full rectangle of floats, the usual large range, and its few blocks of rows that hold anything else.

    It is checked and converted a block at a time, so that each cell is fetched from memory once.
    """
    width = len(rows[0]) if type(rows[0]) is list else 0
    if not 0 < len(rows) * width <= limits.RANGE_CELLS:
        return None
    numbers, step = np.empty((len(rows), width)), max(_BLOCK // width, 1)
    mixed: list[slice] = []
    for start in range(0, len(rows), step):
        block = rows[start : start + step]
        if countOf(map(type, block), list) < len(block) or countOf(map(len, block), width) < len(block):
            return None
        cells: list[Any] = reduce(iadd, block, [])
        if countOf(map(type, cells), float) == len(cells):
            numbers[start : start + step] = np.frombuffer(struct.pack(f"{len(cells)}d", *cells)).reshape(-1, width)
        elif len(mixed) < _MOST_MIXED and len(rows) > _MOST_MIXED * step:
            mixed.append(slice(start, start + step))
        else:
            return None
    return numbers, mixed


def read_cells(cells: list[Any], width: int) -> tuple[Array, np.ndarray]:
    numbers, read_text = cells.copy(), _read_small if len(cells) <= _BLOCK else cache(read_cell)
    texts: list[str | None] = [None] * len(cells)
    for index, cell in enumerate(cells):
        if cell is not None and type(cell) is not float:  # numpy reads None as NaN.
            numbers[index], texts[index] = read_text(cell) if type(cell) is str else read_cell(cell)
    shape = (len(cells) // width if width else 0, width)
    return np.array(numbers, float).reshape(shape), np.array(texts, object).reshape(shape)


class FewTexts:
    """The texts of a large range that has few, as numbers into a list. An array of objects is slow to make."""

    def __init__(self, codes: np.ndarray, texts: np.ndarray) -> None:
        self._codes, self._texts = codes, texts

    def __getitem__(self, index: Any) -> Any:
        codes = self._codes[index]
        return FewTexts(codes, self._texts) if codes.size > _BLOCK and codes.ndim == 2 else self._texts[codes]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        return self._texts[self._codes]

    def astype(self, dtype: type) -> np.ndarray:
        return self._texts.astype(dtype)[self._codes]

    def copy(self) -> np.ndarray:
        return self._texts[self._codes]

    def transpose(self) -> "FewTexts":
        return FewTexts(self._codes.T, self._texts)
