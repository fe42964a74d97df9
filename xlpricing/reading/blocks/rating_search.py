"""Finding the tables of new rates in a block: a rating plan, experience by class, and claims by size.

They are taken out before any other reader looks, so that a level such as 16-24 is never read as a period.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from xlpricing.core.findings import Area
from xlpricing.core.listing import heading_key
from xlpricing.inputs import Kind
from xlpricing.reading.blocks.names import find_input
from xlpricing.reading.blocks.rating_table import RatingTable, column_kind
from xlpricing.reading.blocks.sheet import Cell, Role
from xlpricing.reading.grid import Grid
from xlpricing.reading.headings import read_heading
from xlpricing.reading.listings import rows_of

_LABELS = ("Variable", "Level", "Coverage")
_FIGURES = ("Premium", "Losses", "Current", "Proposed", "Figure", "Bound")
_ANCHOR = re.compile(r"variable|limit|deductible", re.IGNORECASE)
_TITLES = {"ratingplan", "classplan", "classexperience", "claims"}
_CLAIMS_SHEETS = {"claims", "claimlisting", "claimslisting"}
_A_SOURCE = re.compile(r"sources? ?:\s*(\S.*)", re.IGNORECASE | re.DOTALL)
_LONGEST_GAP = 60


class _Search:
    def __init__(self, grid: Grid, sheet: str) -> None:
        self.grid, self.sheet = grid, sheet
        self.cells = rows_of(grid)
        self.is_word = grid.words.tolist()
        self.taken = np.zeros(grid.shape, bool)

    def word(self, row: int, column: int) -> str:
        is_inside = 0 <= row < len(self.cells) and 0 <= column < self.grid.shape[1]
        is_free = is_inside and self.is_word[row][column] and not self.taken[row, column]
        return self.cells[row][column] if is_free else ""

    def columns(self, row: int, anchor: int, is_alone: bool) -> range:
        """The headings that run on from one. Another table may touch them, unless this one ``is_alone``."""
        left = right = anchor
        while (word := self.word(row, left - 1)) and (is_alone or column_kind(word) not in ("", "Note", "Source")):
            left -= 1
        seen = [self.word(row, column) for column in range(left, anchor + 1)]
        while word := self.word(row, right + 1):
            has_figures = any(column_kind(each) in _FIGURES for each in seen)
            is_another = (read_heading(word).is_key and has_figures) or (find_input(word) and "_" in word)
            is_again = heading_key(word) in map(heading_key, seen) and column_kind(word) in _LABELS
            if not is_alone and (is_again or (is_another and column_kind(word) not in ("Current", "Proposed"))):
                break
            seen.append(word)
            right += 1
        return range(left, right + 1)

    def _has_figure(self, row: int, columns: range, kinds: list[str]) -> bool:
        cells = zip(columns, kinds) if row < len(self.cells) else ()
        return any(kind in _FIGURES and not np.isnan(self.grid.numbers[row, at]) for at, kind in cells)

    def _names_a_variable(self, row: int, columns: range, kinds: list[str]) -> bool:
        """Whether a row's first word has levels, as Points or State may, though it is an input's name too."""
        at, word = columns[0], self.word(row, columns[0])
        if kinds[0] != "Variable" or not word:
            return False
        is_continued = self._has_figure(row + 1, columns, kinds) and self.cells[row + 1][at] is None
        if not self._has_figure(row, columns, kinds):
            return is_continued and "_" not in word and self.cells[row][at + 1] is None
        is_repeated = word in (self.word(row - 1, at), self.word(row + 1, at))
        return is_repeated or (is_continued and "_" not in word)

    def _starts_another(self, row: int, columns: range, filled: list[int], is_claims: bool) -> bool:
        """Whether numbers after a gap are a triangle's ages, or do not fit a table of claims."""
        numbers = [self.grid.numbers[row, at] for at in filled if not self.word(row, at)]
        steps = set(np.diff(numbers).tolist())
        if len(numbers) > 2 and len(steps) == 1 and steps <= {1, 3, 6, 12} and numbers[0] <= 15:
            return True
        runs_on = np.isfinite(self.grid.numbers[row, columns[-1] + 1 : columns[-1] + 2]).any()
        return is_claims and (bool(runs_on) or len(filled) < len(columns) / 2)

    def _is_row(self, row: int, columns: range, kinds: list[str], is_after_gap: bool) -> bool | None:
        """Whether a row is the table's. None for one that is, if the table goes on below it."""
        filled = [column for column in columns if self.cells[row][column] is not None]
        if not filled:
            return None
        has_figure, is_claims = self._has_figure(row, columns, kinds), "Variable" not in kinds
        if self._names_a_variable(row, columns, kinds):
            return has_figure or None
        if spec := find_input(self.word(row, columns[0])):
            return has_figure and not is_claims and (spec.kind is Kind.TEXT or spec.kind is Kind.WORD)
        if len(filled) == 1 and self.word(row, filled[0]):
            return None
        if has_figure:
            return not (is_after_gap and self._starts_another(row, columns, filled, is_claims))
        words = [word for column in filled if (word := self.word(row, column))]
        if sum(bool(column_kind(each)) or read_heading(each).is_known for each in words) > 1:
            return False
        if is_claims or any(kinds[at - columns[0]] in _FIGURES for at in filled):
            return not is_after_gap
        return True if columns[kinds.index("Level")] in filled and not is_after_gap else None

    def rows(self, top: int, columns: range, kinds: list[str]) -> list[int]:
        """Empty rows, and rows with only a name, may stand between the variables."""
        rows, waiting = list[int](), list[int]()
        for row in range(top + 1, len(self.cells)):
            is_row = self._is_row(row, columns, kinds, is_after_gap=bool(waiting))
            if is_row is False or len(waiting) > _LONGEST_GAP or self.taken[row, columns[0]]:
                break
            waiting.append(row)
            if is_row:
                rows += waiting
                waiting = []
        return rows

    def _around(self, top: int, bottom: int, columns: range) -> tuple[dict[Cell, Role], list[str]]:
        """Its name over it, perhaps with a source beside that, and a source over or under it."""
        roles, sources = dict[Cell, Role](), list[str]()
        for row in (top - 2, top - 1, bottom + 1):
            if not 0 <= row < len(self.cells):
                continue
            filled = [column for column in columns if self.cells[row][column] is not None]
            words = [self.word(row, column) for column in filled]
            if words and all(words) and row < top and heading_key(words[0]) in _TITLES:
                roles |= {(row, at): Role.SOURCE for at in filled} | {(row, filled[0]): Role.NAME}
                sources += words[1:]
            elif len(words) == 1 and (said := _A_SOURCE.fullmatch(words[0])):
                roles[row, filled[0]] = Role.SOURCE
                sources.append(said[1])
        return roles, sources

    def table(self, top: int, columns: range, rows: list[int], headings: list[str]) -> RatingTable:
        kinds, bottom = list(map(column_kind, headings)), max(rows, default=top)
        roles, sources = self._around(top, bottom, columns)
        roles |= {(top, column): Role.HEADING for column in columns if self.word(top, column)}
        of_kind = {"Source": Role.SOURCE, "Note": Role.NOTE} | dict.fromkeys(_LABELS, Role.LABEL)
        own = [of_kind.get(kind, Role.VALUE) for kind in kinds]
        body, name = [], None
        for row in rows:
            cells = self.cells[row][columns[0] : columns[-1] + 1]
            filled = [at for at, cell in enumerate(cells) if cell is not None]
            if len(filled) == 1 and self.word(row, columns[filled[0]]):  # It may name the variable below it.
                roles[row, columns[filled[0]]] = Role.TITLE
                name = cells[filled[0]] if kinds[filled[0]] == "Variable" else name
            elif filled and all(kinds[at] in ("Variable", "Coverage") for at in filled):  # As on a form
                roles.update(((row, columns[at]), Role.NOTE) for at in filled)
            elif filled:
                roles.update(((row, columns[at]), own[at]) for at in filled)
                if name and cells[kinds.index("Variable")] is None:
                    cells[kinds.index("Variable")] = name
                body.append(cells)
                name = None
        if "Source" in kinds:
            sources += [str(cell) for cells in body if (cell := cells[kinds.index("Source")]) is not None]
        self.taken[tuple(np.array(list(roles)).T)] = True
        area = Area(top, columns[0], bottom, columns[-1], self.sheet)
        return RatingTable(area, headings, body, roles, "; ".join(dict.fromkeys(sources)))

    def _is_by_period(self, top: int, columns: range, rows: list[int]) -> bool:
        """A row for each year is experience, and not a listing of claims."""
        keys = [column for column in columns if read_heading(self.word(top, column)).is_key]
        labels = ([self.cells[row][column] for row in rows] for column in keys)
        is_dated = any("date" in self.word(top, column).lower() for column in keys)
        is_numbered = any(re.search(r"(?i)claim ?(id|no|num|#)", self.word(top, column)) for column in columns)
        return not (is_dated or is_numbered) and any(len(set(each)) == len(each) for each in labels)

    def tables(self, anchors: list[Cell], is_claims_sheet: bool) -> Iterator[RatingTable]:
        for top, anchor in anchors:
            if not self.word(top, anchor):
                continue
            is_variable = column_kind(self.word(top, anchor)) == "Variable"
            columns = self.columns(top, anchor, is_alone=not is_variable and is_claims_sheet)
            headings = [self.word(top, column) for column in columns]
            kinds = list(map(column_kind, headings))
            is_claims = "Losses" in kinds and not {"Premium", "Variable", "Level"} & set(kinds)
            if not (is_claims or ({"Variable", "Level"} <= set(kinds) and len(kinds) > 2)):
                continue
            rows = self.rows(top, columns, kinds)
            if is_claims and (not rows or ("Limit" not in kinds and self._is_by_period(top, columns, rows))):
                continue
            yield self.table(top, columns, rows, headings)


@lru_cache(4096)
def _may_anchor(word: str) -> bool:
    return bool(_ANCHOR.search(word)) and column_kind(word) in ("Variable", "Limit")


@lru_cache(4096)
def is_named_claims(sheet: str) -> bool:
    return any(heading_key(sheet).endswith(name) or heading_key(sheet).startswith(name) for name in _CLAIMS_SHEETS)


def rating_tables(grid: Grid, sheet: str = "") -> list[RatingTable]:
    is_claims_sheet = is_named_claims(sheet)
    if not is_claims_sheet and not any(map(_may_anchor, grid.distinct_texts())):
        return []
    words = np.asarray(grid.texts)[grid.words].tolist() if grid.texts is not None else []
    wanted = ("Variable", "Limit", "Losses") if is_claims_sheet else ("Variable", "Limit")
    likely = (word for word in set(words) if is_claims_sheet or _may_anchor(word))
    if anchors := {word for word in likely if column_kind(word) in wanted}:
        cells = [cell for cell, word in zip(grid.word_places(), words) if word in anchors]
        return list(_Search(grid, sheet).tables(cells, is_claims_sheet))
    if heading_key(sheet) in _CLAIMS_SHEETS and not words and (~grid.blanks).any(axis=0).sum() == 1:
        cells = [(row, column) for row, column in np.argwhere(~grid.blanks).tolist()]
        amounts = [[amount] for amount in grid.numbers[~grid.blanks].tolist()]
        area = Area(*cells[0], *cells[-1], sheet)
        return [RatingTable(area, ["Losses"], amounts, dict.fromkeys(cells, Role.VALUE), "")]
    return []


def without_tables(grid: Grid, tables: list[RatingTable]) -> Grid:
    if not tables:
        return grid
    gone = np.zeros(grid.shape, bool)
    gone[tuple(np.array([cell for table in tables for cell in table.roles]).T)] = True
    texts = None if grid.texts is None else np.where(gone, np.array(None), np.asarray(grid.texts))
    rest = Grid(np.where(gone, np.nan, grid.numbers), texts, grid.selected)
    return rest[:1, :1] if rest.blanks.all() else rest.trimmed()
