"""What the outline of a triangle's known part says of its order, and where it contradicts the labels."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.labelled import Labels
from xlpricing.core.tables import Array, first_true, numbered, where_true
from xlpricing.core.triangle import Note, Triangle
from xlpricing.reading.triangles.axis import TriangleAxis
from xlpricing.reading.triangles.known import is_amount, row_lengths, without_filler
from xlpricing.reading.triangles.layout import Layout
from xlpricing.reading.triangles.words import Scale


def _rows_lengthen(values: Array) -> bool:
    """Whether the last row is the longest and the first the shortest, once filler is set aside."""
    if not np.isnan(values[:, -1]).any():
        if np.isnan(without_filler(Triangle(values)).values[-1, -1]):
            return False
        values = without_filler(Triangle(values[::-1])).values[::-1] if (values[:, 0] > 0).mean() > 0.5 else values
        if not np.isnan(values[:, -1]).any():
            return False
    lengths = row_lengths(values)
    steps = np.diff(lengths[lengths > 0])
    return bool((steps >= 0).all() and (steps > 0).sum() >= max(min(2, len(steps)), 1))


def _rows_start_later(values: Array) -> bool:
    """Whether each row starts one column after the row above and runs to the end, as under calendar years."""
    amounts = is_amount(values)
    starts = amounts.argmax(axis=1)
    return len(values) > 2 and bool(amounts[:, -1].all() and (np.diff(starts) == 1).all())


def _refuse_stray_rows(layout: Layout, values: Array, name: str) -> None:
    """A total with no label, and an origin that a slip has put years after its place."""
    others = np.nan_to_num(values[:-1])
    if layout.down is None and others.any(axis=1).sum() > 1 and np.allclose(values[-1], others.sum(axis=0)):
        raise UnreadableInput(name, "its last row is the total of the others; leave it out, or label the rows")
    if layout.down and (periods := layout.down.labels.periods) is not None:
        lengths = row_lengths(values) * np.isnan(values).any()
        longer_after_gap = (np.diff(periods.slots) > 1) & (np.diff(lengths) > 0) & (lengths[:-1] > 0)
        if (row := first_true(longer_after_gap)) is not None:
            earlier, later = map(quoted, layout.down.labels[row : row + 2])
            raise UnreadableInput(name, f"{later} has more ages than the earlier {earlier}; is one mistyped?")


def oldest_first(layout: Layout, values: Array, name: str) -> Layout:
    """Origins that are not periods are turned round if the youngest stands first."""
    dated = layout.down is not None and layout.down.scale is Scale.PERIODS
    if _rows_start_later(values) or (not dated and layout.across is None and _rows_start_later(values[::-1])):
        raise UnreadableInput(
            name,
            "its rows start in different columns and all end in the last; label the origins, and head the"
            " columns with their calendar years or ages",
        )
    if not _rows_lengthen(values):
        _refuse_stray_rows(layout, values, name)
        return layout
    if layout.down and dated:
        first, last = quoted(layout.down.labels[0]), quoted(layout.down.labels[-1])
        raise UnreadableInput(
            name,
            f"{last} has more ages than the earlier {first}; label each row with its origin, not its valuation",
        )
    down = layout.down or TriangleAxis(
        Scale.NAMES, np.arange(len(values)), Labels.of(numbered("Row", len(values)))
    )
    turned = replace(layout, cells=layout.cells[::-1], down=down.taken(slice(None, None, -1)))
    return turned.noting("the origins are put in order, oldest first, as the shortest row stood first")


def without_empty_lines(triangle: Triangle) -> Triangle:
    """Without the labelled origins and ages that have no known amount, and with a note of each gap."""
    known: Any = ~np.isnan(triangle.values)
    origins, notes = triangle.origins, list(triangle.notes)
    rows, columns = known.any(axis=1), known.any(axis=0)
    if not origins or (origins.periods is None and origins.numbers is None):
        rows[:] = True
    else:
        notes += [
            Note("the origin before this one is missing", origins[row + 1])
            for row in where_true(np.diff(triangle.offsets) > 1)[:5]
        ]
    if triangle.columns is None:
        columns[: where_true(columns)[-1]] = True
    for what, names, kept in (("origin", triangle.row_names("Row"), rows), ("age", triangle.age_names, columns)):
        if not kept.all():
            empty = ", ".join(names[at] for at in where_true(~kept)[:8])
            notes.append(Note(f"an {what} with no amounts is left out: {empty}"))
    return replace(
        triangle,
        values=triangle.values[np.ix_(rows, columns)],
        origins=origins.taken(rows) if origins else None,
        columns=[triangle.columns[at] for at in where_true(columns)] if triangle.columns else None,
        months=triangle.ages[columns],
        notes=tuple(notes),
    )
