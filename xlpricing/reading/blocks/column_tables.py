"""Tables in a block: a row of headings, and under it a row for each year, rate change or item of expense.

Each column is the list that its heading names, and the first is that list's years, dates or names.
"""

import re
from collections.abc import Iterator

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.tables import where_true
from xlpricing.inputs import INPUTS, Axis, Input
from xlpricing.inputs.matching.by_key import KEYS
from xlpricing.reading.blocks.names import find_input
from xlpricing.reading.edges import is_index_heading
from xlpricing.reading.grid import Grid
from xlpricing.reading.period_labels import period_in
from xlpricing.reading.summaries import is_summary, is_total, words_of

_FIRST_COLUMNS = KEYS | {Axis.EXPENSES: "expense_items"}
_FIRST_HEADING = re.compile(
    r"experience( years?| period)?|rate history|(rate )?changes?( dates?)?|effective( date)?|date of change"
    r"|expenses?( (items?|category|type))?|item|category|(ulae|cat|catastrophe)( (years?|history))?"
    r"|(calendar )?accident year|calendar and accident year|cay"
)
_HEADINGS = {
    "earned_premium": r"(earned )?premiums?|ep",
    "earned_exposures": r"(earned )?(exposures?|(car|house) years)",
    "reported_losses": r"((reported|incurred|case incurred) )?loss(es)?( (and )?alae)?",
    "claim_counts": r"(reported )?claims?( counts?)?",
    "year_weights": r"(year )?weights?",
    "development_factors": r"(loss )?development( factors?)?|(factor )?to ultimate|[lc]df",
    "loss_trend_factors": r"(loss )?trend factors?",
    "expected_loss_ratio": r"expected loss ratios?|elr",
    "rate_changes": r"((overall|average) )*(rate )?changes?",
    "in_force": r"(policies )?in force|mid ?term",
    "expense_ratios": r"(expense )?ratios?( to premium)?|provision",
    "fixed_shares": r"fixed( shares?)?|share fixed|percent fixed",
    "paid_ulae": r"(paid )?ulae",
    "paid_losses_and_alae": r"paid loss(es)? (and )?alae",
    "cat_losses": r"cat(astrophe)? loss(es)?",
    "noncat_losses": r"non ?cat(astrophe)? loss(es)?",
}


def _named_by(heading: str) -> Input | None:
    words = words_of(re.sub(r"\(.*?\)", "", heading))
    return next((INPUTS[name] for name, form in _HEADINGS.items() if re.fullmatch(form, words)), None)


def starts_table(grid: Grid, row: int) -> bool:
    if (
        grid.shape[1] < 2
        or not (grid.words[row, 0] and grid.words[row, 1])
        or np.isfinite(grid.numbers[row]).any()
    ):
        return False
    first = grid.text(row, 0)
    is_key = is_index_heading(first) or _FIRST_HEADING.fullmatch(words_of(first))
    return bool(is_key and any(map(_named_by, grid[row : row + 1, 1:].labels())))


def without_titles(grid: Grid) -> Grid:
    """With each table that stands beside a title, as a dict's DataFrame does, moved over that title."""
    if grid.texts is None or grid.shape[1] < 3:
        return grid
    for row in where_true(grid.words[:, 0] & grid.words[:, 2] & ~np.isfinite(grid.numbers).any(axis=1)):
        title = grid.text(row, 0)
        if find_input(title) or (starts_table(grid, row) and _named_by(grid.text(row, 1))):
            continue
        stop = row + 1 + min(where_true(~grid.blanks[row + 1 :, 0]), default=grid.shape[0])
        assert grid.texts is not None
        numbers, texts = grid.numbers.copy(), grid.texts.copy()
        for cells, blank in ((numbers, np.nan), (texts, None)):
            cells[row:stop, :-1], cells[row:stop, -1] = cells[row:stop, 1:].copy(), blank
        texts[row, 0] = texts[row, 0] or "Year"
        moved = Grid(numbers, texts, grid.selected)
        if stop > row + 1 and starts_table(moved, row):
            grid = moved
    return grid


def table_rows(grid: Grid, first: int, later: list[int]) -> list[int]:
    """Down to the next input or empty row. A row that starts with its date may follow a gap."""
    rows = [first]
    for row in later:
        label, is_dated = grid.text(row, 0), period_in(grid, row, 0) is not None
        is_input = find_input(label) and label.lower() != "dividends" and not is_summary(label)
        has_values = np.isfinite(grid.numbers[row, 1:]).any()
        if not is_dated and (is_input or row > rows[-1] + 1 or not has_values):
            break
        rows.append(row)
    return rows


def _in_percent(heading: str, cells: Grid) -> Grid:
    """Under a heading with %, 5 is five percent."""
    if "%" in heading and not any("%" in text for text in cells.labels()) and (np.abs(cells.numbers) >= 1).any():
        return Grid(cells.numbers / 100, cells.texts, cells.selected)
    return cells


def columns_of(table: Grid, argument: str) -> Iterator[tuple[Input, Grid, list[str]]]:
    """Each list of a table with its cells and notes. Rows such as Total are left out."""
    headings = table[:1, :].labels()
    named = {at: spec for at, heading in enumerate(headings) if at and (spec := _named_by(heading))}
    axis = next(iter(named.values())).axes[0]
    left_out = is_total if axis is Axis.EXPENSES else is_summary
    body = table[[row for row in range(1, table.shape[0]) if not left_out(table.text(row, 0))], :]
    notes: list[str] = []
    for at in range(1, len(headings)):
        if at not in named and np.isfinite(body.numbers[:, at]).any():
            raise UnreadableInput(
                argument, f"the column {quoted(headings[at])} is not an input; rename or remove it"
            )
        if at in named and named[at].axes[0] is not axis:
            raise UnreadableInput(argument, f"the column {quoted(headings[at])} needs a table of its own")
        if at not in named and words_of(headings[at]) in ("source", "note", "notes"):
            notes += dict.fromkeys(filter(None, body[:, at : at + 1].labels()))
    if not body.size:
        return
    notes = ["; ".join(notes)] if notes else []
    yield INPUTS[_FIRST_COLUMNS[axis]], body[:, :1], notes
    for at, spec in named.items():
        if not body.blanks[:, at].all():
            yield spec, _in_percent(headings[at], body[:, at : at + 1]), notes


def is_by_policy_year(table: Grid) -> bool:
    return words_of(table.text(0, 0)) in ("policy year", "policy years", "py")
