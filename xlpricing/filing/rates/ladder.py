"""Numbered rows of working, with a column for each coverage and a note that says where each row comes from."""

from collections.abc import Callable, Sequence
from functools import reduce

from xlpricing.core.wording import listed
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.rates.coverages import Rated
from xlpricing.writer import Formula, Ref, Sheet, fmt

FACTOR, CHANGE = fmt.decimals(4), "+0.00%_);-0.00%_);0.00%_)"
RERATED = "Value, from rerating"
Content = Callable[[Rated], Formula | float | None]


class Ladder:
    """``ladder[key, coverage]`` is a cell. A note may name an earlier row as ``{key}``."""

    def __init__(self, sheet: Sheet, coverages: Sequence[Rated]) -> None:
        self.sheet, self.coverages = sheet, coverages
        self.numbers: dict[str, str] = {}
        self._cells: dict[tuple[str, str], Ref] = {}
        self._shown = coverages

    def __getitem__(self, at: tuple[str, Rated]) -> Ref:
        return self._cells[at[0], at[1].name]

    def has(self, key: str, coverage: Rated) -> bool:
        return (key, coverage.name) in self._cells

    def combined(self, by: Callable[[Formula, Formula], Formula], coverage: Rated, *keys: str) -> Formula:
        """Those of some rows that the coverage has."""
        cells: list[Formula] = [self[key, coverage] for key in keys if self.has(key, coverage)]
        return reduce(by, cells)

    def joined(self, sign: str, *keys: str) -> str:
        """Those of some rows that were written, as in "(1) - (3)"."""
        return f" {sign} ".join(self.numbers[key] for key in keys if key in self.numbers)

    def section(self, title: str, only: Sequence[Rated] = ()) -> None:
        """Its rows are for ``only`` some coverages, or else for all."""
        sheet, self._shown = self.sheet, only or self.coverages
        sheet.heading(title)
        sheet.header(["", *(Verbatim(each.name) if each in self._shown else "" for each in self.coverages)])
        sheet.put(sheet.row - 1, len(self.coverages) + 1, "Where it comes from", role="header", spans=True)

    def row(self, key: str, label: str, style: str, how: str, role: str = "plain") -> Callable[[Content], None]:
        """Takes what gives a coverage's cell, or None for one that lacks it. A row that all lack is left out."""

        def write(content_of: Content) -> None:
            contents = {each.name: own for each in self._shown if (own := content_of(each)) is not None}
            if contents:
                self._write(key, label, style, role, contents)
                self._note(how, [name for name, own in contents.items() if not isinstance(own, Formula)])

        return write

    def _write(self, key: str, label: str, style: str, role: str, contents: dict[str, Formula | float]) -> None:
        sheet, number = self.sheet, self.numbers.setdefault(key, f"({len(self.numbers) + 1})")
        rest = "result" if role == "result" else "plain"
        sheet.put(sheet.row, 0, Verbatim(f"{number} {label}"), role=rest)
        for column, name in enumerate((each.name for each in self.coverages), 1):
            cell = sheet.put(sheet.row, column, contents.get(name), style, role if name in contents else rest)
            if name in contents:
                self._cells[key, name] = cell

    def _note(self, how: str, with_values: Sequence[str]) -> None:
        """No row is called live where it holds a value."""
        sheet, said = self.sheet, how.format(**self.numbers)
        if how.startswith("Live") and with_values:
            is_all = len(with_values) == len(self._shown)
            said = "Value, as filed" if is_all else f"{said}. A value for {listed(with_values)}"
        sheet.put(sheet.row, len(self.coverages) + 1, Verbatim(said), role="note", spans=True)
        sheet.uneven.add(sheet.row)
        sheet.row += 1
