"""The unit in a column's heading. It is never guessed from the size of numbers that could be read two ways."""

from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted, shown
from xlpricing.core.tables import Array
from xlpricing.inputs import Input
from xlpricing.reading.blocks.sheet import Placed
from xlpricing.reading.headings import read_heading

_SCALES = ("dollars", "thousands", "millions", "billions")


def _bare(cells: Placed) -> np.ndarray:
    """Where there is a number other than zero that was typed without its %."""
    marked = np.reshape(["%" in text for text in cells.labels()], cells.shape)
    return np.isfinite(cells.numbers) & (cells.numbers != 0) & ~marked


def _are_points(spec: Input, sizes: Array, beside_decimals: bool) -> bool | None:
    """Whether numbers under % are percentage points. None if they could as well be decimals.

    A cell that shows 4% holds 0.04, so a heading with % does not settle it.
    """
    largest, smallest = sizes.max(), sizes.min()
    if largest > spec.domain.largest or not spec.domain.percent:
        return bool(largest >= 1)
    if spec.domain.low < 0:  # A change of 0.5% is as ordinary as one of 50% is not, but 0.05% is not ordinary.
        return None if largest >= 0.5 or (largest >= 0.2 and smallest >= 0.1) else False
    if largest == 1 and smallest == 1 and not beside_decimals:
        return None
    return False


def _shifted(cells: Placed, where: np.ndarray, places: int) -> Placed:
    numbers = cells.numbers.copy()
    numbers[where] = [float(Decimal(repr(number)).scaleb(-places)) for number in numbers[where].tolist()]
    return cells.holding(numbers, cells.texts)


def are_decimals_under_percent(heading: str, cells: Placed) -> bool:
    sizes = np.abs(cells.numbers[_bare(cells)])
    return read_heading(heading).unit == "%" and bool(sizes.size) and bool(sizes.max() < 1)


def in_own_unit(spec: Input, text: str, cells: Placed, beside_decimals: bool) -> Placed:
    """Under a heading with %, 5 is five percent. Under Rate change factor, 1.05 is too."""
    heading, bare = read_heading(text), _bare(cells)
    if "factor" in heading.qualifiers and spec.name == "rate_changes":
        if (np.abs(cells.numbers - 1) > 0.5).any():
            raise UnreadableInput(spec.name, f"under {quoted(text)}, write a rise of five percent as 1.05")
        return cells.holding((cells.numbers - 1).round(12), np.where(cells.words, cells.texts, np.array(None)))
    if heading.unit not in ("%", "basis points") or not bare.any() or spec.name == "rate_index":
        return cells
    if spec.domain.unit in ("amount", "count", "exposure"):
        raise UnreadableInput(spec.name, f"the heading {quoted(text)} says {heading.unit}, but these are amounts")
    if heading.unit == "basis points":
        return _shifted(cells, bare, 4)
    sizes = np.abs(cells.numbers[bare])
    are_points = _are_points(spec, sizes, beside_decimals)
    if are_points is None:
        size = sizes.max()
        raise UnreadableInput(
            spec.name,
            f"{shown(size)} under {quoted(text)} could be {shown(size)}% or {shown(size * 100)}%; write each with"
            " its % sign, or as a decimal under a heading without %",
        )
    return _shifted(cells, bare, 2) if are_points else cells


def refuse_mixed_scales(columns: Sequence[tuple[Input, str]]) -> None:
    """Of the columns of amounts, each with its heading."""
    stated = [(spec, text) for spec, text in columns if read_heading(text).unit in _SCALES]
    scaled = [text for _, text in stated if read_heading(text).unit != "dollars"]
    for spec, text in stated:
        if scaled and read_heading(text).unit != read_heading(scaled[0]).unit:
            raise UnreadableInput(
                spec.name, f"{quoted(text)} and {quoted(scaled[0])} differ in unit; give every amount in one unit"
            )
