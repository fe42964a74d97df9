"""An exhibit of numbered rows that holds those of its inputs that no earlier exhibit does."""

from typing import Any

from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.writer import Ref, Sheet
from xlpricing.writer.input_cells import format_of


class NumberedRows:
    """``how`` names an earlier row by its key, as ``{key}``."""

    def __init__(self, filing: LineFiling, sheet: Sheet, first: int = 1) -> None:
        self.filing, self.sheet, self._first = filing, sheet, first
        self.numbers: dict[str, str] = {}
        self._cells: dict[str, Ref] = {}

    def __getitem__(self, key: str) -> Ref:
        return self._cells[key]

    def add(self, key: str, label: str, content: Any, style: str, how: str = "", role: str = "plain") -> Ref:
        number = self.numbers[key] = f"({self._first + len(self.numbers)})"
        self._cells[key] = self.sheet.field(f"{number} {label}", content, style, how.format(**self.numbers), role)
        return self._cells[key]

    def given(self, name: str, label: str, default: float | None = None, style: str = "") -> Ref:
        """A copy of the named cell, or else a new blue cell with its name and source."""
        filing, style = self.filing, style or format_of(name)
        if name in filing.cells:
            return self.add(name, label, filing[name], style, f"From {filing.exhibit_of(filing[name])}")
        source = filing.sourced(name) if name in filing.values else "The default"
        note = source.replace("{", "{{").replace("}", "}}")  # A user's braces name no row.
        cell = self.add(name, label, filing.values.get(name, default), style, note, "input")
        self._cells[name] = filing.name(name, cell)
        return self._cells[name]

    def tax_rates(self) -> tuple[Ref, Ref]:
        """On underwriting income and on investment income."""
        name, label = "invest_tax_rate", "Tax rate on investment income"
        tax = self.given("tax_rate", "Tax rate on underwriting income", 0)
        if name not in self.filing.cells and name not in self.filing.values:
            return tax, self.add(name, label, tax, format_of(name), "As {tax_rate}")
        return tax, self.given(name, label)
