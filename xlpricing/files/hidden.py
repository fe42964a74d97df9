"""Inputs that are read from where their owner cannot see them."""

from collections.abc import Iterable
from typing import Any, Protocol

from xlpricing.core.findings import Area, Finding, column_letters
from xlpricing.core.wording import abridged, listed
from xlpricing.files.stored_file import Hidden, StoredFile
from xlpricing.reading.raw_cells import is_filled

_MOST_NAMED = 6


class Placed(Protocol):
    """An entry: an input, and the cells from which it was read."""

    @property
    def spec(self) -> Any: ...

    @property
    def area(self) -> Area: ...


def _hidden_but_read(kind: str, labels: list[str]) -> str:
    if len(labels) == 1:
        return f"{kind} {labels[0]} is hidden, but it is read; show it, or delete it"
    named = listed(abridged(labels, _MOST_NAMED))
    return f"{kind}s {named} are hidden, but they are read; show them, or delete them"


def _within(name: str, area: Area, rows: list[list[Any]], hidden: Hidden) -> Iterable[Finding]:
    unseen = [
        (row, column)
        for row, cells in enumerate(rows[area.top : area.bottom + 1], area.top)
        for column, cell in enumerate(cells[area.left : area.right + 1], area.left)
        if (row in hidden.rows or column in hidden.columns) and is_filled(cell)
    ]
    if found := sorted({row for row, _ in unseen} & hidden.rows):
        cells = area._replace(top=found[0], bottom=found[-1])
        yield Finding(name, _hidden_but_read("row", [str(row + 1) for row in found]), cells=str(cells))
    if found := sorted({column for _, column in unseen} & hidden.columns):
        cells = area._replace(left=found[0], right=found[-1])
        yield Finding(name, _hidden_but_read("column", list(map(column_letters, found))), cells=str(cells))


def hidden_findings(stored: StoredFile, entries: Iterable[Placed]) -> list[Finding]:
    """One for each hidden sheet that gives inputs, and one for each input with hidden rows or columns."""
    findings: list[Finding] = []
    on_hidden_sheets: dict[str, list[Placed]] = {}
    for entry in entries:
        sheet = entry.area.sheet or next(iter(stored.sheets))
        hidden = stored.hidden.get(sheet, Hidden())
        if hidden.sheet:
            on_hidden_sheets.setdefault(sheet, []).append(entry)
        elif hidden.rows or hidden.columns:
            findings += _within(entry.spec.name, entry.area, stored.sheets[sheet], hidden)
    for sheet, found in on_hidden_sheets.items():
        names = listed(abridged(list(dict.fromkeys(entry.spec.name for entry in found)), _MOST_NAMED))
        tops, lefts, bottoms, rights, _ = zip(*(entry.area for entry in found))
        cells = Area(min(tops), min(lefts), max(bottoms), max(rights), sheet)
        reason = f'the sheet "{sheet}" is hidden, but it gives {names}; show it, or delete it'
        findings.append(Finding("", reason, cells=str(cells)))
    return list(dict.fromkeys(findings))
