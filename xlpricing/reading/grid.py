"""What a host passes for one argument, as numbers and text."""

import math
from functools import cached_property, reduce
from operator import iadd
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, quoted, within_limit
from xlpricing.core.tables import Array, where_true
from xlpricing.reading.raw_cells import FewTexts, is_filled, mostly_floats, read_cell, read_cells, used_rows
from xlpricing.reading.text import COM_ERRORS, PassedError, error_code

_SMALL = 2048  # Up to this many cells, it is quicker to look at them all than to pick some out.
_ROW = (list, tuple, np.ndarray)


def _before_blanks(blanks: Any) -> int:
    """The length of a boolean array without the true values at its end."""
    return len(blanks.tobytes().rstrip(b"\x01"))


class Grid:
    """A rectangle of cells without its trailing blanks. ``selected`` is its shape with them.

    ``texts`` is None where there are only numbers. Otherwise it is indexed as ``numbers`` is.
    """

    def __init__(self, numbers: Array, texts: Any, selected: tuple[int, int]) -> None:
        self.numbers, self.texts, self.selected, self.shape = numbers, texts, selected, numbers.shape

    @classmethod
    def of(cls, value: Any, name: str) -> "Grid":
        if isinstance(value, np.ndarray):
            if value.dtype.kind in "fiu" and value.ndim <= 2:
                numbers = value.reshape(len(value) if value.ndim else 1, -1 if value.size else 0)
                within_limit(numbers.size, limits.RANGE_CELLS, name, "cells")
                return cls(numbers.astype(float), None, numbers.shape).trimmed()
            value = (value.astype("datetime64[s]") if value.dtype.kind == "M" else value).tolist()
        if not isinstance(value, _ROW) or not len(value):
            value = [[None if isinstance(value, _ROW) else value]]
        if type(value[0]) is float and len(value) <= _SMALL and set(map(type, value)) == {float}:
            return cls(np.array([value]), None, (1, len(value)))
        if (floats := mostly_floats(value)) is not None:
            return cls._with_mixed_blocks(value, *floats)
        if not set(map(type, value)) <= {list, tuple}:
            is_flat = not any(isinstance(row, _ROW) for row in value)
            value = [list(value)] if is_flat else [list(row) if isinstance(row, _ROW) else [row] for row in value]
        rows, width, selected = used_rows(value, name)
        cells: list[Any] = reduce(iadd, rows, [])
        shape = (len(rows), width)
        types = set(map(type, cells))
        if types <= {float} or (types <= {float, int} and min(cells) > max(COM_ERRORS) and max(cells) < 1e308):
            return cls(np.fromiter(cells, float, len(cells)).reshape(shape), None, (len(value), selected))
        return _MixedGrid(cells, shape, (len(value), selected))

    @classmethod
    def _with_mixed_blocks(cls, rows: Any, numbers: Array, mixed: list[slice]) -> "Grid":
        if not mixed:
            return cls(numbers, None, numbers.shape)
        codes, texts = np.zeros(numbers.shape, np.int32), [None]
        for block in mixed:
            numbers[block], found = read_cells(reduce(iadd, rows[block], []), numbers.shape[1])
            codes[block][found.astype(bool)] = len(texts) + np.arange(np.count_nonzero(found))
            texts += found[found.astype(bool)].tolist()
        grid = cls(numbers, FewTexts(codes, np.array(texts, object)), numbers.shape)
        return grid.trimmed() if np.isnan(numbers[-1, -1]) else grid

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    def is_blank(self) -> bool:
        return not self.size or (math.isnan(self.numbers[-1, -1]) and bool(self.blanks.all()))

    def peek(self, row: int, column: int) -> float:
        """One cell's number, or NaN, without reading the others."""
        return self.numbers[row, column]

    def filled_rows(self) -> list[int]:
        """The rows that hold anything."""
        return where_true(~self.blanks.all(axis=1))

    def distinct_texts(self) -> set[str]:
        """Every word, and perhaps other texts, without reading any as a number."""
        return set() if self.texts is None else set(np.asarray(self.texts)[self.words].tolist())

    @cached_property
    def words(self) -> np.ndarray:
        """Where there is text that is not a number."""
        if self.texts is None:
            return np.zeros(self.shape, bool)
        words = np.isnan(self.numbers)
        if isinstance(self.texts, np.ndarray) and self.size <= _SMALL:
            return words & self.texts.astype(bool)
        if (found := np.flatnonzero(words)).size:
            unread = np.unravel_index(found, self.shape)
            words[unread] = self.texts[unread].astype(bool)
        return words

    @cached_property
    def blanks(self) -> np.ndarray:
        return np.isnan(self.numbers) & ~self.words

    def word_places(self) -> list[tuple[int, int]]:
        """The row and column of each word, row by row."""
        rows, columns = self.words.nonzero()
        return list(zip(rows.tolist(), columns.tolist()))

    def __getitem__(self, index: tuple[Any, Any]) -> "Grid":
        numbers = self.numbers[index]
        part = Grid(numbers, None if self.texts is None else self.texts[index], numbers.shape)
        if "blanks" in self.__dict__:  # To slice these is far quicker than to find them again.
            part.words, part.blanks = self.words[index], self.blanks[index]
        return part

    def transposed(self) -> "Grid":
        return Grid(self.numbers.T, None if self.texts is None else self.texts.transpose(), self.selected[::-1])

    def trimmed(self) -> "Grid":
        if self.shape[0] == 1:
            columns = _before_blanks(self.blanks[0])
            rows = min(columns, 1)
        else:
            rows, columns = _before_blanks(self.blanks.all(axis=1)), _before_blanks(self.blanks.all(axis=0))
        part = self[:rows, :columns]
        part.selected = self.selected
        return part

    def text(self, row: int, column: int) -> str:
        """A cell as a label: its text, or its number written out, or "" for a blank."""
        if self.texts is not None and (text := self.texts[row, column]):
            return text
        number = self.numbers.item(row, column)
        return "" if math.isnan(number) else f"{number:.15g}"

    def labels(self) -> list[str]:
        return [self.text(row, column) for row, column in np.ndindex(self.shape)]

    def pass_errors(self, name: str) -> None:
        """An error in an input cell passes through."""
        if self.texts is not None and b"\x01" in self.words.tobytes():  # Far quicker than any(), for a few cells
            for text in self.texts[np.unravel_index(np.flatnonzero(self.words), self.shape)]:
                if error_code(text):
                    raise PassedError(name, text)

    def lack_of_number(self, row: int, column: int) -> str:
        return f"holds {quoted(self.text(row, column))}, not a number" if self.words[row, column] else "is blank"

    def require_numbers(self, name: str, offset: tuple[int, int]) -> Array:
        """The numbers, or an error that gives the position of the first cell that has none.

        ``offset`` counts the rows and columns that were selected before these cells.
        """
        wrong = np.isnan(self.numbers)
        if np.count_nonzero(wrong):
            row, column = np.argwhere(wrong)[0]
            place = f"row {row + offset[0] + 1}, column {column + offset[1] + 1}"
            if self.shape[1] == 1 and not offset[1]:
                place = f"position {row + offset[0] + 1}"
            raise UnreadableInput(name, f"{place} {self.lack_of_number(row, column)}")
        return self.numbers


class _MixedGrid(Grid):
    """Cells of several types. Reading text is slow, so it waits until the shape has passed the limits."""

    def __init__(self, cells: list[Any], shape: tuple[int, int], selected: tuple[int, int]) -> None:
        self._cells, self.shape, self.selected = cells, shape, selected

    @cached_property
    def _read(self) -> tuple[Array, np.ndarray]:
        numbers, texts = read_cells(self._cells, self.shape[1])
        return numbers.reshape(self.shape), texts.reshape(self.shape)

    @cached_property
    def numbers(self) -> Array:  # type: ignore[override]
        return self._read[0]

    @cached_property
    def texts(self) -> np.ndarray:
        return self._read[1]

    def is_blank(self) -> bool:
        return not any(map(is_filled, self._cells))

    def peek(self, row: int, column: int) -> float:
        return read_cell(self._cells[row * self.shape[1] + column])[0]

    def distinct_texts(self) -> set[str]:
        return {cell.strip() for cell in self._cells if cell is not None and isinstance(cell, str)}

    def filled_rows(self) -> list[int]:
        cells, width = self._cells, self.shape[1]
        return [row for row in range(self.shape[0]) if any(map(is_filled, cells[row * width : (row + 1) * width]))]


def only_labels(name: str) -> MissingInput:
    return MissingInput(name, "it has labels but no numbers")


def not_a_number(name: str, text: str | None) -> PricingError:
    """Why a cell that should hold one number does not."""
    if text is None:
        return MissingInput(name, "it is required, but is blank")
    if error_code(text):
        return PassedError(name, text)
    return UnreadableInput(name, f"{quoted(text)} is not a number")
