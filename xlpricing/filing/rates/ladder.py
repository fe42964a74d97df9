"""Numbered rows of working, with a column for each coverage and a note that says where each row comes from."""

from collections.abc import Callable, Sequence
from typing import Any

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.rates.coverages import Rated
from xlpricing.writer import Ref, Sheet


class Ladder:
    """``ladder[key, coverage]`` is a cell. A note may name an earlier row as ``{key}``."""

    def __init__(self, sheet: Sheet, coverages: Sequence[Rated]) -> None:
        self.sheet, self.coverages = sheet, coverages
        self.numbers: dict[str, str] = {}
        self._cells: dict[tuple[str, str], Ref] = {}

    def __getitem__(self, at: tuple[str, Rated]) -> Ref:
        return self._cells[at[0], at[1].name]

    def get(self, key: str, coverage: Rated) -> Ref | None:
        return self._cells.get((key, coverage.name))

    def section(self, title: str, note: str = "") -> None:
        sheet = self.sheet
        sheet.heading(title, note)
        sheet.header(["", *(Verbatim(each.name) for each in self.coverages)])
        sheet.put(sheet.row - 1, len(self.coverages) + 1, "Where it comes from", role="header", spans=True)

    def row(
        self, key: str, label: str, of: Callable[[Rated], Any], style: str, how: str, role: str = "plain"
    ) -> None:
        """``of`` gives None for a coverage that lacks the row, which is left out if all do."""
        sheet, contents = self.sheet, [of(each) for each in self.coverages]
        if all(content is None for content in contents):
            return
        self.numbers[key] = f"({len(self.numbers) + 1})"
        sheet.put(
            sheet.row, 0, Verbatim(f"{self.numbers[key]} {label}"), role="result" if role == "result" else "plain"
        )
        for column, (coverage, content) in enumerate(zip(self.coverages, contents), 1):
            cell = sheet.put(
                sheet.row, column, content, style, "plain" if content is None and role == "input" else role
            )
            if content is not None:
                self._cells[key, coverage.name] = cell
        sheet.put(sheet.row, len(contents) + 1, how.format(**self.numbers), role="note", spans=True)
        sheet.uneven.add(sheet.row)
        sheet.row += 1

    def joined(self, sign: str, *keys: str) -> str:
        """Those of some rows that were written, as in "(1) - (3)"."""
        return f" {sign} ".join(self.numbers[key] for key in keys if key in self.numbers)
